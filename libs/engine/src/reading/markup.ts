const MAY_HAVE_MARKUP = /[\\<$`*_&\u0660-\uffff]/;
const LATEX_FRACTION = /(?<!\d)(\d{0,40})\\[dt]?frac\{(\d{1,40})\}\{(\d{1,40})\}/g;
const LATEX_STYLE = /\\(?:math[a-z]{2}|text(?:[a-z]{2})?|boxed|underline)\{([^{}]{1,100})\}/g;
const LATEX_COMMAND = /\\(?:([a-z]{2,12})(?![a-z])|[,;! ])/gi;
const LATEX_SIGNS = new Map([
  ['to', '→'],
  ['rightarrow', '→'],
  ['Rightarrow', '→'],
  ['leftrightarrow', '↔'],
  ['times', '×'],
  ['cdot', '×'],
  ['ge', '≥'],
  ['geq', '≥'],
  ['le', '≤'],
  ['leq', '≤'],
  ['approx', '≈'],
  ['infty', '∞'],
  ['emptyset', '∅'],
  ['checkmark', '✓'],
  ['quad', ' '],
  ['left', ''],
  ['right', ''],
]);
const LATEX_SUBSCRIPT = /(?<=\p{L})_\{(\w{1,20})\}/gu;
const HTML_TAG = /<(sub|b|i|u|em|strong|code|mark)>([^<>]{0,200})<\/\1>/gi;
/** Only after a letter, because the 2 of 101₂ is a base and not a digit. */
const SUBSCRIPT = /(?<=\p{L})[₀-₉]{1,9}/gu;
const OTHER_DIGIT = /[^\P{Nd}0-9]/gu;

/**
 * The text as a reader sees it once Markdown, LaTeX and HTML are drawn, with every script's digits
 * as 0 to 9. Spaces and tabs stay as they are, since they may separate cells.
 */
export function withoutMarkup(text: string): string {
  if (!MAY_HAVE_MARKUP.test(text)) return text;
  return (text.includes('\\') ? withoutLatex(text) : text)
    .replace(HTML_TAG, '$2')
    .replace(/<br ?\/?>|&nbsp;/gi, ' ')
    .replace(LATEX_SUBSCRIPT, '$1')
    .replace(SUBSCRIPT, (digits) => digits.normalize('NFKC'))
    .replace(/\*\*|__|[`$]|\\(?=[{}%_])/g, '')
    .replace(OTHER_DIGIT, asciiDigit);
}

function withoutLatex(text: string): string {
  return text
    .replace(LATEX_FRACTION, (_match, whole: string, top: string, bottom: string) =>
      improperFraction(whole, top, bottom),
    )
    .replace(LATEX_STYLE, '$1')
    .replace(LATEX_COMMAND, (command, name?: string) =>
      name === undefined ? ' ' : (LATEX_SIGNS.get(name) ?? command),
    );
}

/** Unicode gives each script's digits ten places in a row, and some scripts follow one another. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}

export function improperFraction(whole: string, top: string, bottom: string): string {
  return `${BigInt(whole) * BigInt(bottom) + BigInt(top)}/${bottom}`;
}
