import type { Caller } from '#accounts';
import { type VariantRow, parseStoredJson } from '#platform';
import { feedbackFor, viewTerms } from '../terms/terms-view.js';
import type { Terms } from '../terms/terms.js';
import { attemptsLeft } from './attempts.js';
import type { LoadedVariant } from './find-variant.js';
import type { Progress, Variant } from './variant.schemas.js';

type ScoreColumns = Pick<
  VariantRow,
  'attempts' | 'freeAttempts' | 'score' | 'earned' | 'override' | 'overrideReason'
>;

export function viewProgress(caller: Caller, row: ScoreColumns, terms: Terms): Progress {
  const attemptCounts = {
    attempts: row.attempts,
    attemptsLeft: attemptsLeft(row, terms.maxAttempts),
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

export function viewVariant(caller: Caller, row: LoadedVariant, terms: Terms): Variant {
  const { position, points, isDropped, setId } = row.setProblem;
  return {
    id: row.id,
    problemSetId: setId,
    studentId: row.studentId,
    position,
    points,
    dropped: isDropped,
    fixed: row.generatorVersion === null,
    ...viewProgress(caller, row, terms),
    terms: viewTerms(terms),
    problem: parseStoredJson(row.problem),
    sheet: parseStoredJson(row.sheet),
  };
}
