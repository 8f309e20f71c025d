import type { TextEdge, TextGraph } from './text-graph';

const NO_EDGE = /^(?:|-+|[.x_∞]|inf(?:inity)?|\\infty|nil|none|null)$/i;
const NUMBER = /^-?(?:\d+(?:[.,/]\d+)?|\.\d+)$/;

const isEntry = (cell: string): boolean => NO_EDGE.test(cell) || NUMBER.test(cell);
const isZero = (cell: string): boolean => /^0+(?:[.,]0+)?$/.test(cell);

/** A, B, … Z, and then V27, V28, … */
const nameAt = (index: number): string =>
  index < 26 ? String.fromCharCode(65 + index) : `V${index + 1}`;

/** Reads a square table of weights, with or without the names round it. Undefined if it is none. */
export function readMatrix(lines: readonly string[], isDirected: boolean): TextGraph | undefined {
  for (const separator of [/\t/, /[|&]/, /;/, /,/, /,?\s+/]) {
    const rows = lines.map((line) =>
      (separator.test('\t') && !separator.test(' ') ? line : line.trim().replace(/^\||\|$/g, ''))
        .split(separator)
        .map((cell) => cell.trim()),
    );
    const square = squareOf(rows);
    if (square) return graphOf(square.names, square.entries, isDirected);
  }
  return undefined;
}

function squareOf(rows: string[][]): { names: string[]; entries: string[][] } | undefined {
  const [head = [], ...body] = rows;
  const names = head.slice(-body.length);
  const isSquare = (entries: string[][]): boolean =>
    entries.length > 1 &&
    entries.every((row) => row.length === entries.length && row.every(isEntry));
  // A spreadsheet leaves off the empty cells at the end of a line.
  const padded = (row: string[]): string[] =>
    row.length < body.length && row.includes('')
      ? [...row, ...names.slice(row.length).fill('')]
      : row;
  const isNamed = (row: string[], index: number): boolean => row[0] === names[index];
  const corner = head.slice(0, -body.length);
  if (
    corner.length <= 1 &&
    !NUMBER.test(corner.join()) &&
    names.length === body.length &&
    body.every(isNamed)
  ) {
    const entries = body.map((row) => padded(row.slice(1)));
    if (isSquare(entries) && (body.length > 2 || hasEmptyDiagonal(entries)))
      return { names, entries };
  }
  if (head.length === body.length && !head.some((cell) => NUMBER.test(cell)) && isSquare(body)) {
    return { names, entries: body };
  }
  const unnamed = rows.map((row) => row.slice(1));
  if (
    rows.every(([name = '']) => !isEntry(name)) &&
    isSquare(unnamed) &&
    hasEmptyDiagonal(unnamed)
  ) {
    return { names: rows.map(([name = '']) => name), entries: unnamed };
  }
  // Three lines of three numbers may be three edges, which is likelier unless the diagonal is empty.
  if (!isSquare(rows) || (rows.length <= 3 && !hasEmptyDiagonal(rows))) return undefined;
  return { names: rows.map((_, index) => nameAt(index)), entries: rows };
}

function hasEmptyDiagonal(entries: string[][]): boolean {
  return entries.every((row, index) => NO_EDGE.test(row[index] ?? '') || isZero(row[index] ?? ''));
}

function graphOf(vertices: string[], entries: string[][], isDirected: boolean): TextGraph {
  const offDiagonal = entries.flatMap((row, from) => row.toSpliced(from, 1));
  // A 0 is a weight only in a matrix that has a sign of its own for "no edge".
  const hasSign = offDiagonal.some((cell) => cell !== '' && NO_EDGE.test(cell));
  const all = entries.flatMap((row, from) =>
    row.flatMap((cell, to) => {
      const isNone = NO_EDGE.test(cell) || (isZero(cell) && (!hasSign || from === to));
      return isNone ? [] : { from, to, weight: cell.replace(',', '.') };
    }),
  );
  const weights = new Map(all.map(({ from, to, weight }) => [`${from} ${to}`, weight]));
  const isSymmetric = all.every(({ from, to, weight }) => weights.get(`${to} ${from}`) === weight);
  const isOneHalf =
    all.every(({ from, to }) => from <= to) || all.every(({ from, to }) => from >= to);
  const mustBeDirected = !isSymmetric && !isOneHalf;
  const kept = isSymmetric && !isDirected ? all.filter(({ from, to }) => from <= to) : all;
  const edges = kept.map(({ from, to, weight }): TextEdge => [
    vertices[from] ?? '',
    vertices[to] ?? '',
    weight,
  ]);
  const zeros = offDiagonal.some(isZero)
    ? hasSign
      ? ', where 0 is a weight'
      : ', where 0 is no edge'
    : '';
  return { form: `a matrix${zeros}`, edges, vertices, mustBeDirected };
}
