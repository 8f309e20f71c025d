import { type Caller, isStudent } from '#accounts';
import type { ProblemJson } from '#engine';
import { type Transaction, type VariantRow, parseStoredJson } from '#platform';
import { problemForStudents } from '#problems';
import { creditFor } from '../scores/scoring-rules.js';
import { type Notice, loadNotices } from '../corrections/notice.js';
import { withWordsOfTheirTime } from '../corrections/revisions.js';
import { helpOffer } from '../help/help-policy.js';
import { isoOrNull } from '../terms/course-time.js';
import { loadTerms } from '../terms/load-terms.js';
import { feedbackFor, viewTerms } from '../terms/terms-view.js';
import type { Terms } from '../terms/terms.js';
import { withCurrentWords } from '../words/current-words.js';
import { withWords } from '../words/own-words.js';
import { attemptsLeft, attemptsUsed } from './attempts.js';
import type { LoadedVariant } from './find-variant.js';
import { attemptsUntilNewNumbers } from './new-numbers.js';
import type { VariantState } from './retire-variants.js';
import type { Progress, Variant } from './variant.schemas.js';

type ScoreColumns = Pick<
  VariantRow,
  | 'attempts'
  | 'freeAttempts'
  | 'score'
  | 'earned'
  | 'override'
  | 'overrideReason'
  | 'helpCount'
  | 'helpCost'
>;

type Round = VariantState;

export function viewProgress(caller: Caller, row: ScoreColumns, terms: Terms): Progress {
  const attemptCounts = {
    attempts: row.attempts,
    attemptsLeft: attemptsLeft(row, terms.maxAttempts),
    nextCredit: creditFor(terms, new Date(), attemptsUsed(row), row.helpCost),
    helpCount: row.helpCount,
    helpCost: row.helpCost,
  };
  if (feedbackFor(caller, terms) === 'none') {
    return { ...attemptCounts, score: null, earned: null, override: null };
  }
  const { score, earned, override, overrideReason } = row;
  return {
    ...attemptCounts,
    score,
    earned,
    override: override === null ? null : { score: override, reason: overrideReason ?? '' },
  };
}

/** The rows must all belong to one set. */
export async function viewVariants(
  database: Transaction,
  caller: Caller,
  rows: readonly LoadedVariant[],
): Promise<Variant[]> {
  const set = rows[0]?.setProblem.set;
  if (!set) return [];
  const studentIds = rows.map(({ studentId }) => studentId);
  const termsOf = await loadTerms(database, set, studentIds);
  const roundsOf = await loadRounds(database, rows);
  const solvedIds = set.newNumbersAfter === null ? new Set() : await findSolved(database, rows);
  const noticeOf = await loadNotices(database, rows);
  return (await withWordsOfTheirTime(database, rows)).map((row) =>
    viewVariant(
      caller,
      row,
      termsOf(row.studentId),
      roundsOf(row),
      solvedIds.has(row.id),
      noticeOf(row.id),
    ),
  );
}

function viewVariant(
  caller: Caller,
  row: LoadedVariant,
  terms: Terms,
  rounds: readonly Round[],
  isSolved: boolean,
  correction: Notice | null,
): Variant {
  const { position, points, isDropped, setId } = row.setProblem;
  const current = rounds.at(-1) ?? row;
  const problem = parseStoredJson<ProblemJson>(row.problem);
  return {
    id: row.id,
    problemSetId: setId,
    studentId: row.studentId,
    position,
    points,
    dropped: isDropped,
    fixed: row.generatorVersion === null,
    round: row.round,
    earlierVariantIds: rounds.slice(0, row.round).map(({ id }) => id),
    replacedBy: current.id === row.id ? null : current.id,
    revision: row.revision,
    correction,
    counts: !row.isVoid,
    answerableUntil:
      Number(row.answerableUntil) > Date.now() ? isoOrNull(row.answerableUntil) : null,
    attemptsUntilNewNumbers: attemptsUntilNewNumbers({ ...row, isSolved }, terms, new Date()),
    ...viewProgress(caller, terms.isPractice ? row : current, terms),
    terms: viewTerms(terms),
    help: helpOffer(row.setProblem.set, row, terms, new Date()),
    problem: isStudent(caller) ? problemForStudents(problem) : problem,
    sheet: withWords(
      withCurrentWords(parseStoredJson(row.sheet), row.problem),
      problem,
      row.setProblem,
    ),
  };
}

/**
 * Returns a function that gives all of a student's variants of a problem, oldest first. It makes no
 * query if each row is its student's only one, as most are.
 */
async function loadRounds(
  database: Transaction,
  rows: readonly LoadedVariant[],
): Promise<(row: LoadedVariant) => Round[]> {
  const keyOf = ({ studentId, setProblemId }: Round): string => `${studentId} ${setProblemId}`;
  const byKey = new Map<string, Round[]>();
  const withOthers = rows.filter(({ round, isReplaced }) => round > 0 || isReplaced);
  if (withOthers.length > 0) {
    const rounds = await database.variant.findMany({
      where: {
        studentId: { in: withOthers.map(({ studentId }) => studentId) },
        setProblemId: { in: withOthers.map(({ setProblemId }) => setProblemId) },
      },
      omit: { problem: true, sheet: true, reference: true },
      orderBy: { round: 'asc' },
    });
    for (const round of rounds) {
      const ofProblem = byKey.get(keyOf(round)) ?? [];
      ofProblem.push(round);
      byKey.set(keyOf(round), ofProblem);
    }
  }
  return (row) => byKey.get(keyOf(row)) ?? [row];
}

/** The ids of those rows that have an answer with full marks. */
async function findSolved(
  database: Transaction,
  rows: readonly LoadedVariant[],
): Promise<Set<string>> {
  const solved = await database.submission.groupBy({
    by: ['variantId'],
    where: { variantId: { in: rows.map(({ id }) => id) }, score: 1 },
  });
  return new Set(solved.map(({ variantId }) => variantId));
}
