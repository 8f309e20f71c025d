import {
  DEFAULT_POLICY,
  PROPOSED_NEW_NUMBERS_AFTER,
  type Policy,
  type SetChanges,
  policyOf,
  writePolicy,
} from '../policy/policy';
import type { ProblemSet } from '../queries';
import { type FixedProblem, type Source, isSame } from '../samples';
import type { Members } from '../schema-form/schema';
import { parseNumber } from '../typed-numbers';

/** Both the options and the fixed problem are kept, so that switching between them loses neither. */
export interface ProblemValues {
  /** The React key, which stays the same when the problem is moved up or down. */
  key: string;
  kind: string;
  points: string;
  options: Members;
  isFixed: boolean;
  problem?: FixedProblem;
}

export interface SetValues extends Policy {
  title: string;
  problems: ProblemValues[];
}

export function valuesOf(set: ProblemSet | undefined, zone: string): SetValues {
  if (!set) {
    const newNumbersAfter = String(PROPOSED_NEW_NUMBERS_AFTER);
    return { ...DEFAULT_POLICY, newNumbersAfter, title: '', problems: [] };
  }
  return {
    ...policyOf(set, zone),
    title: set.title,
    problems: set.problems.map(({ position, kind, points, options = {}, problem }) => ({
      key: String(position),
      points: String(points),
      isFixed: problem !== undefined,
      kind,
      options,
      problem,
    })),
  };
}

export function newProblemKey(): string {
  return Math.random().toString(36).slice(2);
}

export function sourceOf({ kind, options, isFixed, problem }: ProblemValues): Source {
  return isFixed && problem ? { problem } : { kind, options };
}

export function bodyOf({ title, problems, ...policy }: SetValues): SetChanges {
  return {
    title,
    problems: problems.map((problem) => ({
      ...sourceOf(problem),
      points: parseNumber(problem.points),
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
