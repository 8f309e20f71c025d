import { improperFraction, withoutMarkup } from './markup.js';

/**
 * Matches a character that may need cleaning: anything but printable ASCII, or one of $ * \ _ ` <. It
 * is a single character class for speed, since it runs over every cell.
 */
const NOT_PLAIN = /[^ -#%-)+-;=-[\]^a-~]/;
/** Unicode normalisation is quadratic in a run of accents, and no script stacks this many. */
const STACKED_MARKS = /\p{M}{16}/gu;
const MAX_LABEL_LENGTH = 200;

/**
 * Undoes what keyboards, word processors and Markdown do to text. Not NFKC as a whole, which would
 * turn 2² into 22 and 1½ into 11/2.
 */
export function normalise(text: string): string {
  if (!NOT_PLAIN.test(text)) return text.trim();
  return withoutMarkup(text)
    .replace(STACKED_MARKS, '\ufffd')
    .normalize('NFC')
    .replace(/[\uff01-\uff5e]/g, (char) => char.normalize('NFKC'))
    .replace(/\p{Cf}|\ufe0f|\*\*|__|[`$]/gu, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\u2044\u2215]/g, '/')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[、،]/g, ',')
    .replace(/٫/g, '.')
    .replace(/(?<!\d)(\d{0,40})([¼-¾⅐-⅞])/g, asImproperFraction)
    .replace(/[^\S ]/g, ' ')
    .trim();
}

function asImproperFraction(_match: string, whole: string, fraction: string): string {
  const [top = '', bottom = ''] = fraction.normalize('NFKC').split('\u2044');
  return improperFraction(whole, top, bottom);
}

/** A heading or label with its case, spacing and punctuation taken out. ∞ is a value, so it stays. */
export function labelKey(text: string): string {
  return text
    .slice(0, MAX_LABEL_LENGTH)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}∞]/gu, '');
}
