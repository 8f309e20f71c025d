import { counted, quote } from '#engine';

/** What a cell says. A blank one has no member, and is not a zero. */
export interface ScoreCell {
  points?: number;
  /** A word that stands in place of points. */
  word?: 'excused' | 'absent';
  /** Why it cannot be read. */
  error?: string;
}

const BLANK = /^(?:[-–—]*|n\/?a|null|none|nan)$/i;
const DECIMAL = String.raw`((?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d\d?)?)`;
const SCORE = new RegExp(
  String.raw`^\+?${DECIMAL} ?(?:(%)|(?:/|of|out of) ?${DECIMAL}|points?|pts?\.?|marks?)?$`,
  'i',
);
const DATE =
  /^\d{4}-\d\d-\d\d|^\d+([./-])\d+\1\d+$|^\d+[ .-]+(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/i;

/**
 * Reads "7.5", "7,5", "7.5/10" or "75%". A workbook's number that is no short decimal arrives as a
 * fraction, so with `isNumber` "2/3" is two thirds of a point, and not two points of three.
 */
export function readScoreCell(cell: string, maximum: number, isNumber: boolean): ScoreCell {
  const text = cell.replace(/(\d*) ?½/, '$1.5').normalize('NFKC');
  if (BLANK.test(text)) return {};
  if (/^(?:ex|excused)$/i.test(text)) return { word: 'excused' };
  if (/^(?:abs|absent|missing)$/i.test(text)) return { word: 'absent' };
  const refuse = (reason: string): ScoreCell => ({ error: `${quote(cell)} ${reason}` });
  const [, written, percent, outOf] = SCORE.exec(text) ?? [];
  if (written === undefined) {
    if (DATE.test(text))
      return refuse('is a date. A spreadsheet may have made it of 8/10 or 7.5: type it again.');
    return refuse(/^[-−]\s?[\d.,]+$/.test(text) ? 'is below 0.' : 'is not a number of points.');
  }
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(written) && maximum >= 1000 && !isNumber) {
    return refuse('may have a decimal mark or a thousands separator. Write it without one.');
  }
  let points = numberOf(written);
  if (percent) points = (points * maximum) / 100;
  else if (outOf !== undefined && isNumber) points /= numberOf(outOf);
  else if (outOf !== undefined && numberOf(outOf) !== maximum) {
    return refuse(`is out of ${outOf}, but the problem is worth ${counted(maximum, 'point')}.`);
  }
  return points > maximum ? refuse(`is more than the ${maximum} that it is worth.`) : { points };
}

function numberOf(text: string): number {
  return Number(text.replace(',', '.'));
}
