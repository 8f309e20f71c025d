import {
  DEFAULT_POLICY,
  PROPOSED_NEW_NUMBERS_AFTER,
  type Policy,
  type SetChanges,
  policyOf,
  writePolicy,
} from '../policy/policy';
import type { Kind, ProblemSet } from '../queries';
import { type FixedProblem, type Source, type Words, isSame } from '../samples';
import type { Members } from '../schema-form/schema';
import { parseNumber } from '../typed-numbers';

/** Both the options and the fixed problem are kept, so that switching between them loses neither. */
export interface ProblemValues extends Words {
  /** The React key, which stays the same when the problem is moved up or down. */
  key: string;
  kind: string;
  points: string;
  options: Members;
  isFixed: boolean;
  problem?: FixedProblem;
  pool?: { name: string; pick: string };
}

export interface SetValues extends Policy {
  title: string;
  instructions: string;
  problems: ProblemValues[];
}

export function valuesOf(
  set: ProblemSet | undefined,
  zone: string,
  kinds: readonly Kind[],
): SetValues {
  if (!set) {
    const newNumbersAfter = String(PROPOSED_NEW_NUMBERS_AFTER);
    return { ...DEFAULT_POLICY, newNumbersAfter, title: '', instructions: '', problems: [] };
  }
  return {
    ...policyOf(set, zone),
    title: set.title,
    instructions: set.instructions ?? '',
    problems: set.problems.map(
      ({ position, kind, points, options = {}, problem, pool, ...words }) => ({
        key: String(position),
        points: String(points),
        isFixed: problem !== undefined,
        kind,
        options,
        problem,
        pool: pool && { name: pool.name, pick: String(pool.pick) },
        ...wordsOf(words),
        title: words.title === kinds.find(({ id }) => id === kind)?.title ? '' : words.title,
      }),
    ),
  };
}

export function newProblemKey(): string {
  return Math.random().toString(36).slice(2);
}

export function sourceOf({ kind, options, isFixed, problem }: ProblemValues): Source {
  return isFixed && problem ? { problem } : { kind, options };
}

export function wordsOf({ title = '', prompt, standardPrompt = true }: Words): Required<Words> {
  return { title, prompt: prompt ?? '', standardPrompt };
}

/** The problems of a published set, of which only the words can be edited here. */
export function withEditedWords(
  saved: ProblemValues[],
  edited: ProblemValues[] | undefined,
): ProblemValues[] {
  return saved.map((problem) => ({
    ...problem,
    ...wordsOf(edited?.find(({ key }) => key === problem.key) ?? problem),
  }));
}

export function bodyOf({ title, instructions, problems, ...policy }: SetValues): SetChanges {
  return {
    title,
    instructions,
    problems: problems.map((problem) => ({
      ...sourceOf(problem),
      ...wordsOf(problem),
      points: parseNumber(problem.points),
      pool: problem.pool && { name: problem.pool.name, pick: parseNumber(problem.pool.pick) },
    })),
    ...writePolicy(policy),
  };
}

/**
 * The members of `after` that differ from `before`. Only these are sent, so a time that was not
 * edited keeps its seconds, which the form does not show.
 */
export function changesFrom<Whole extends object>(before: Whole, after: Whole): Partial<Whole> {
  const changed = Object.entries(after).filter(
    ([key, value]) => !isSame(value, before[key as keyof Whole]),
  );
  return Object.fromEntries(changed) as Partial<Whole>;
}
