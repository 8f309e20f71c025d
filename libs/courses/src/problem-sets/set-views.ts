import { type Caller, isStudent, studentOf } from '#accounts';
import { sumPoints, problemsFor, oneStudentsShare } from '#engine';
import { type Database, type ProblemSet, type SetProblem, parseStoredJson } from '#platform';
import { findKind } from '#problems';
import { firstRevisionOfKind } from '../corrections/revisions.js';
import { markingOf } from '../scores/marking-of.js';
import { isoOrNull } from '../terms/course-time.js';
import { loadStudentTerms } from '../terms/load-terms.js';
import { hidesOutline, viewTerms } from '../terms/terms-view.js';
import { feedbackSchema } from '../terms/terms.js';
import { instructionsFor } from '../words/instructions.js';
import { wordsOf } from '../words/own-words.js';
import type {
  NewProblem,
  ProblemOutline,
  ProblemSetView,
  SetSummary,
} from './problem-set.schemas.js';
import { type PoolColumns, firstDrawOf, poolOf } from './pools.js';
import type { StoredSet } from './stored-set.js';

/** Lists the fields one by one, so that the set's secret can never end up in a reply. */
export function summariseSet(set: ProblemSet): SetSummary {
  const { id, courseId, title, status, failure, maxAttempts, carriedCredit, scoring } = set;
  return {
    id,
    courseId,
    title,
    status,
    failure,
    practice: set.isPractice,
    paperOnly: set.isPaperOnly,
    released: set.isReleased,
    opensAt: isoOrNull(set.opensAt),
    dueAt: isoOrNull(set.dueAt),
    closesAt: isoOrNull(set.closesAt),
    solutionsAt: isoOrNull(set.solutionsAt),
    lateCredit: parseStoredJson(set.lateCredit),
    attemptCredit: parseStoredJson(set.attemptCredit),
    timeLimitMinutes: set.timeLimitMinutes,
    revealWhenTimeIsUp: set.revealWhenTimeIsUp,
    maxAttempts,
    newNumbersAfter: set.newNumbersAfter,
    scoring,
    feedback: feedbackSchema.parse(set.feedback),
    help: set.help,
    helpCost: set.helpCost,
    marking: set.marking,
    carriedCredit,
  };
}

export async function viewSet(
  database: Database,
  caller: Caller,
  set: StoredSet,
): Promise<ProblemSetView> {
  const studentId = studentOf(caller);
  const student = {
    id: studentId,
    courseId: set.courseId,
    role: 'student',
    droppedAt: null,
  } as const;
  const setProblemId = { in: set.problems.map(({ id }) => id) };
  const solutionSeen = { setProblemId, solutionSeenAt: { not: null } };
  // A student gets all of a set's variants at once, so it is enough to count their first ones.
  const firstDraw = firstDrawOf(set.problems);
  const firstVariants = await database.variant.count({
    where: { student, round: 0, setProblemId: { in: firstDraw.map(({ id }) => id) } },
  });
  const studentsWithVariants = firstVariants / (firstDraw[0]?.poolPick ?? 1);
  const problemsEach = oneStudentsShare(set.problems).length;
  const problems = studentId === undefined ? set.problems : problemsFor(set, studentId);
  const students = await database.member.count({ where: student });
  const terms = viewTerms(await loadStudentTerms(database, set, studentId));
  return {
    ...summariseSet(set),
    instructions: instructionsFor(caller, set, terms),
    seen: set.isSeen,
    solutionsSeenBy: set.isSeen
      ? await database.member.count({ where: { ...student, variants: { some: solutionSeen } } })
      : 0,
    ...(!isStudent(caller) && { olderGrades: await countOlderGrades(database, set) }),
    terms,
    progress: {
      done: studentsWithVariants * problemsEach,
      total: students * problemsEach,
    },
    problems: (hidesOutline(caller, terms) ? [] : problems).map((problem) => ({
      ...(!isStudent(caller) && sourceOf(problem)),
      ...outlineOf(problem),
      ...(problem.marking !== null && { regradedAs: markingOf(set, problem) }),
    })),
  };
}

/**
 * Counts the grades that an earlier version of their grader gave. It makes no query unless a grader
 * has changed since the set was written.
 */
async function countOlderGrades(database: Database, { problems }: StoredSet): Promise<number> {
  let count = 0;
  for (const problem of problems) {
    const { id, kind, firstGraderVersion } = problem;
    const { graderVersion } = findKind(kind);
    if (firstGraderVersion >= graderVersion) continue;
    count += await database.submission.count({
      where: {
        variant: {
          setProblemId: id,
          revision: { gte: await firstRevisionOfKind(database, problem) },
        },
        graderVersion: { lt: graderVersion },
        score: { not: null },
      },
    });
  }
  return count;
}

/** What a student may know of a problem before the set opens. */
export function outlineOf({
  kind,
  title,
  position,
  points,
  isDropped,
  ...rest
}: Omit<SetProblem, 'options' | 'fixed'>): ProblemOutline {
  return {
    kind,
    title: title ?? findKind(kind).title,
    position,
    points,
    dropped: isDropped,
    ...poolOf(rest),
  };
}

/** The problem as its author gave it. */
export function sourceOf(problem: SetProblem): NewProblem {
  const { kind, options, fixed, points } = problem;
  const rest = { ...wordsOf(problem), ...poolOf(problem) };
  if (fixed !== null) return { kind, problem: parseStoredJson(fixed), points, ...rest };
  return { kind, options: parseStoredJson(options ?? '{}'), points, ...rest };
}

export function pointsPossible(
  problems: readonly (Pick<SetProblem, 'points' | 'isDropped'> & PoolColumns)[],
): number {
  return sumPoints(
    oneStudentsShare(problems).map(({ points, isDropped }) => (isDropped ? 0 : points)),
  );
}
