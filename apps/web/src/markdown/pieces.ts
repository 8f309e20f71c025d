import { PLACEHOLDER, type Values } from './placeholders';

/** A formula or a `{{name}}`. `source` is as it was typed. */
export type Piece = { source: string } & ({ tex: string; isDisplay: boolean } | { name: string });

/** A formula holds no backtick or blank line, so it never reaches into code or the next paragraph. */
const TEX = String.raw`(?:\\[^\n\x60]|\\?\n(?![ \t]*\n)|[^\\$\x60\n]){1,2000}?`;
const PIECE = new RegExp(
  [
    String.raw`\\[\\$]`,
    String.raw`\$\$(?<display>${TEX})\$\$`,
    String.raw`\\\[(?<bracketed>${TEX})\\\]`,
    String.raw`\\\((?<parenthesised>${TEX})\\\)`,
    // Pandoc's rule, by which "$5 and $10" and "$5-$10" stay money.
    String.raw`\$(?!\s)(?<inline>${TEX})(?<!\s)\$(?!\d|\{\{)`,
    PLACEHOLDER.source.replace('(', '(?<name>'),
  ].join('|'),
  'g',
);

/** Two private-use characters around a piece's index. Markdown reads them as letters. */
export const MARKER = /\uE000(\d+)\uE001/g;

/**
 * Takes the formulas and names out of a text, and leaves a marker for each. Markdown then cannot
 * read the `*` of a formula, or of a student's symbol, as emphasis.
 */
export function takePieces(markdown: string): { text: string; pieces: Piece[] } {
  const pieces: Piece[] = [];
  const clean = markdown.replace(/[\uE000\uE001]/g, '').replace(/\r\n?/g, '\n');
  const text = clean.replace(PIECE, (source: string, ...rest: unknown[]) => {
    const groups = rest.at(-1) as Record<string, string | undefined>;
    const display = groups.display ?? groups.bracketed;
    const tex = display ?? groups.parenthesised ?? groups.inline;
    if (tex !== undefined) pieces.push({ source, tex, isDisplay: display !== undefined });
    else if (groups.name !== undefined) pieces.push({ source, name: groups.name });
    else return source;
    return `\uE000${pieces.length - 1}\uE001`;
  });
  return { text, pieces };
}

const TEX_NAMES: Values = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

/** Writes a value for a formula, so that none of its characters is read as a command. */
export function asTex(value: string): string {
  const entries = value.split(', ').map((entry) => {
    if (/^[\d./()-]+$/.test(entry)) return `{${entry}}`;
    return `\\text{${entry.replace(/[\\^~{}$&#%_]/g, (sign) => TEX_NAMES[sign] ?? `\\${sign}`)}}`;
  });
  // A long list must be able to break into lines, and may stand inside \text.
  return entries.join(',\\TextOrMath{ }{\\allowbreak}');
}
