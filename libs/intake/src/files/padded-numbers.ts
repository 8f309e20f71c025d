const NUMBER_FORMAT = /<numFmt\s[^<>]{0,500}>/g;
const STYLE = /<xf\b[^<>]{0,500}>/g;
const NUMBER_CELL =
  /<c\s([^<>]{0,200})>(<f\b[^<>]{0,200}>(?:[^<]*<\/f>)?)?<v>(\d{1,15})(?:\.0)?<\/v>/g;
/** Matches a number format of only zeros and fixed text, such as 000000, 000-00-0000 or "S"0000. */
const PADDING = /^(?:[0 -]|\\[\w -]|"[\w -]*"){2,40}$/;
const FORMAT_PART = /\\.|"[^"]*"|./g;

/** Finds the formats that pad whole numbers with zeros, keyed by the style index that cells use. */
export function paddedStyles(stylesXml: string): Map<string, string> {
  const formats = new Map<string | undefined, string>();
  for (const [tag] of stylesXml.matchAll(NUMBER_FORMAT)) {
    const code = attribute(tag, 'formatCode')?.replaceAll('&quot;', '"') ?? '';
    if (code.includes('0') && PADDING.test(code)) formats.set(attribute(tag, 'numFmtId'), code);
  }
  const styles = new Map<string, string>();
  let index = 0;
  for (const [tag] of stylesXml.slice(stylesXml.indexOf('<cellXfs')).matchAll(STYLE)) {
    const format = formats.get(attribute(tag, 'numFmtId'));
    if (format) styles.set(String(index), format);
    index++;
  }
  return styles;
}

/**
 * Rewrites the cells in those styles as text, as the xlsx library does not report number formats.
 */
export function withPaddedNumbers(sheetXml: string, styles: ReadonlyMap<string, string>): string {
  if (styles.size === 0) return sheetXml;
  return sheetXml.replace(NUMBER_CELL, (cell, attributes: string, _formula, digits: string) => {
    const format = styles.get(attribute(attributes, 's') ?? '0');
    if (!format || (attribute(attributes, 't') ?? 'n') !== 'n') return cell;
    return `<c ${attributes.replace(/\bt="n"/, '')} t="str"><v>${formatted(digits, format)}</v>`;
  });
}

function formatted(digits: string, format: string): string {
  const parts: string[] = format.match(FORMAT_PART) ?? [];
  const first = parts.indexOf('0');
  const rest = [...digits];
  return parts.reduceRight((shown, part, index) => {
    if (part !== '0') return part.replace(/["\\]/g, '') + shown;
    return ((index === first ? rest.join('') : rest.pop()) || '0') + shown;
  }, '');
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\b${name}="([^"]*)"`).exec(tag)?.[1];
}
