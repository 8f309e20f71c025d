import type { ScoreRow } from '../rows.js';
import type { Result } from './line-items.js';

export type Difference = NonNullable<ScoreRow['difference']>;

/** Stands for a cleared grade in a list of shares. */
export const NO_GRADE = -1;
/** Scores this close count as equal, because an LMS may round to two decimal places. */
const TOLERANCE = 0.0051;

export interface Column {
  family: string | null;
  maximum: number | null;
}

/** What the LMS shows for a student, and why that is not what we sent. */
export type Finding = Pick<ScoreRow, 'lmsPoints' | 'difference'> & { lmsPossible: number };

/** Whether sending a grade over this difference might undo what somebody did in the LMS. */
export function mustAsk(difference: Difference | null): difference is Difference {
  return difference === 'changed' || difference === 'emptied' || difference === 'missing';
}

/**
 * Compares a student's result in the LMS with what we put there. A result that equals `share`, the
 * grade that we have now, is no difference either, because sending it would undo nothing.
 */
export function compareResult(
  result: Result | undefined,
  sent: Pick<ScoreRow, 'sentShares' | 'triedShares' | 'sentMaximum'>,
  share: number | null,
  { family, maximum }: Column,
): Finding {
  const last = sent.sentShares.at(-1) ?? NO_GRADE;
  const ours = [last, ...sent.triedShares, share ?? NO_GRADE];
  const { resultScore: score, resultMaximum = 1 } = result ?? {};
  const lmsPossible = maximum ?? resultMaximum;
  if (score === undefined) {
    // Canvas and Moodle keep a result, without its score, when a teacher excuses or clears it.
    const cause = result ? 'emptied' : 'missing';
    return { lmsPoints: null, lmsPossible, difference: ours.includes(NO_GRADE) ? null : cause };
  }
  const finding = (points: number, difference: Difference | null): Finding => {
    return { lmsPoints: Math.round(points * 100) / 100, lmsPossible, difference };
  };
  const isNear = (one: number, other: number): boolean => Math.abs(one - other) <= TOLERANCE;
  const shows = (outOf: number): boolean =>
    ours.some((one) => one !== NO_GRADE && isNear(score, one * outOf));
  const scaled = (score / resultMaximum) * lmsPossible;
  const sentPoints = Math.max(last, 0) * (sent.sentMaximum ?? lmsPossible);
  const isRescaled = !isNear(sentPoints, Math.max(last, 0) * lmsPossible);

  // Canvas returns the score as we sent it, not the points that it made of it. Those points stay as
  // they are when the assignment's maximum changes.
  if (family === 'canvas') {
    if (!shows(resultMaximum)) return finding(scaled, 'changed');
    return isRescaled ? finding(sentPoints, 'rescaled') : finding(scaled, null);
  }
  // Moodle's result can have the column's old maximum beside points that are out of the new one.
  if (shows(lmsPossible)) return finding(score, null);
  if (isRescaled && isNear(score, sentPoints)) return finding(score, 'rescaled');
  return finding(scaled, shows(resultMaximum) ? null : 'changed');
}

/** The fields that store a difference on a score, with its cause in words for staff. */
export function differing(finding: Finding, family: string | null): Partial<ScoreRow> {
  const shown = `The LMS shows ${finding.lmsPoints} of ${finding.lmsPossible}.`;
  const override = family === 'moodle' ? ' An override stays until it is removed in Moodle.' : '';
  const reasons: Record<Difference, string> = {
    changed: `${shown} It was entered or changed there.${override}`,
    emptied: `The LMS shows no grade. The student was excused there, or the grade was cleared.${override}`,
    missing: 'The LMS no longer has this grade. It was deleted there, or the course was reset.',
    rescaled: `${shown} The column's maximum was changed after this grade was sent.`,
    late: 'Canvas has this work as late, so its late policy may cut a grade that Stepmark has settled.',
  };
  const reason = finding.difference && reasons[finding.difference];
  return { ...finding, status: 'differs', reason, dueAt: null };
}
