import type { Caller } from '#accounts';
import { type VariantRow, readDocument } from '#platform';
import { feedbackFor, viewTerms } from '../terms/terms-view.js';
import type { Terms } from '../terms/terms.js';
import { attemptsLeft } from './attempts.js';
import type { ShownVariant } from './find-variant.js';
import type { Progress, Variant } from './variant.schemas.js';

type Scored = Pick<
  VariantRow,
  'attempts' | 'freeAttempts' | 'score' | 'earned' | 'override' | 'overrideReason'
>;

export function viewProgress(caller: Caller, row: Scored, terms: Terms): Progress {
  const tally = { attempts: row.attempts, attemptsLeft: attemptsLeft(row, terms.maxAttempts) };
  if (feedbackFor(caller, terms) === 'none') {
    return { ...tally, score: null, earned: null, override: null };
  }
  const { score, earned, override, overrideReason } = row;
  return {
    ...tally,
    score,
    earned,
    override: override === null ? null : { score: override, reason: overrideReason ?? '' },
  };
}

export function viewVariant(caller: Caller, row: ShownVariant, terms: Terms): Variant {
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
    problem: readDocument(row.problem),
    sheet: readDocument(row.sheet),
  };
}
