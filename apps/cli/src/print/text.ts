const LINE_WIDTH = 96;
/**
 * A longer cell overflows its column, so that one cell cannot push the next columns off the screen.
 */
const MAX_COLUMN_WIDTH = 72;
const NUMBER = /^-?[\d./]*$/;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]|\p{Emoji_Presentation}/gu;

/** Lays out a table with lines between its columns. Columns of numbers are aligned right. */
export function table(headings: readonly string[], rows: readonly string[][]): string {
  const columns = headings.map((heading, index) => {
    const cells = rows.map((row) => row[index] ?? '');
    const widest = cells.reduce((most, cell) => Math.max(most, widthOf(cell)), widthOf(heading));
    const isNumeric = cells.every((cell) => NUMBER.test(cell)) && cells.some(Boolean);
    return { width: Math.min(widest, MAX_COLUMN_WIDTH), isNumeric };
  });
  const line = (cells: readonly string[]): string =>
    columns
      .map(({ width, isNumeric }, index) => {
        const cell = cells[index] ?? '';
        const padding = ' '.repeat(Math.max(width - widthOf(cell), 0));
        return isNumeric ? padding + cell : cell + padding;
      })
      .join(' │ ')
      .trimEnd();
  const rule = columns.map(({ width }) => '─'.repeat(width)).join('─┼─');
  return [line(headings), rule, ...rows.map(line)].join('\n');
}

/** Breaks prose at spaces, with later lines indented under the first. */
export function wrapped(text: string, lead = ''): string {
  const lines: string[] = [];
  let line = '';
  for (const word of text.split(' ')) {
    if (line !== '' && lead.length + line.length + word.length >= LINE_WIDTH) {
      lines.push(line);
      line = word;
    } else {
      line = line === '' ? word : `${line} ${word}`;
    }
  }
  return lead + [...lines, line].join(`\n${' '.repeat(lead.length)}`);
}

export function paragraphs(...blocks: (string | readonly string[])[]): string {
  return blocks
    .map((block) => (typeof block === 'string' ? block : block.join('\n')))
    .filter(Boolean)
    .join('\n\n');
}

export function shortened(text: string): string {
  return text.length > MAX_COLUMN_WIDTH ? `${text.slice(0, MAX_COLUMN_WIDTH - 1)}…` : text;
}

function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(/\p{M}/gu, '').replace(WIDE, '  ')].length;
}
