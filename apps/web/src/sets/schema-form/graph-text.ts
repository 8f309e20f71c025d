import { readMatrix } from './graph-matrix';
import type { TextEdge, TextGraph } from './text-graph';

interface LineEdge {
  edge: TextEdge;
  sign: string;
}

const MAX_LENGTH = 200_000;
const MAX_EDGE_LENGTH = 200;
const ONE_WAY = /^(?:-*>|=>|→)$/;
const BOTH_WAYS = /^(?:<-*>|↔|-+)$/;
/** What may stand between the two ends, with the surest first. */
const BETWEEN = [/ *(<-*>|↔|-+>|=>|→) */, / *([\t,;|]) */, / +(-+) +/, /( +)/, /(-+)/];
const WEIGHTS = [/^(.+?)[\s,;:=(|]+(-?[\d.]+(?:\/\d+)?)\)?$/, /^(.+?)[\s,;:=(|]+(-?\d+,\d+)\)?$/];
const HEADER =
  /^\W*(?:from|source|tail|start|u|edge)\W+(?:(?:to|target|head|end|v)\W*)?(?:weight|cost|length|capacity|w)?\W*$/i;
const VERTICES = /^\s*(?:vertices|nodes)\s*[:=]\s*(.*)$/i;

/** Reads a list of edges or a matrix. A string says why the text is neither. */
export function readGraphText(
  text: string,
  isWeighted: boolean,
  isDirected: boolean,
): TextGraph | string {
  if (text.length > MAX_LENGTH) return 'This is too long for a graph that is worked by hand.';
  const weighted = readAs(text, true, isDirected);
  // A kind without weights takes a graph that has them. But the 2 of "Room 1 -> Room 2" is no weight.
  const hasWeights =
    typeof weighted !== 'string' &&
    weighted.edges.every(([from, to]) => !/ \d+$/.test(from) && /[\p{L}\p{N}]/u.test(to));
  return isWeighted || hasWeights ? weighted : readAs(text, false, isDirected);
}

function readAs(text: string, isWeighted: boolean, isDirected: boolean): TextGraph | string {
  const numbered = text
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\ufeff"“”$]|\\\\/g, '')
    .replaceAll('\u00a0', ' ')
    .split(/\r\n?|\n/)
    // A line may hold several edges or rows, each in its own brackets.
    .flatMap((line, index) =>
      line
        .split(/(?<=[)\]}]),? *(?=[([{])/)
        .map((part) => ({ number: index + 1, text: unwrapped(part) })),
    )
    .filter((line) => !/^\s*(?:#|\/\/|$)|^(?=.*--)[-|: ]+$/.test(line.text));
  const listed = numbered.flatMap((line) => VERTICES.exec(line.text)?.[1] ?? []).join(', ');
  const lines = numbered.filter((line) => !VERTICES.test(line.text));
  if (lines.length === 0) return 'Type or paste the edges, one to a line.';

  const hasHeader = HEADER.test(lines[0]?.text ?? '') && /\p{L}{3}/u.test(lines[0]?.text ?? '');
  const matrix = hasHeader
    ? undefined
    : readMatrix(
        lines.map((line) => line.text),
        isDirected,
      );
  if (matrix) return matrix;

  const found: LineEdge[] = [];
  for (const line of lines.slice(
    hasHeader
      ? 1
      : countLines(
          lines.map((one) => one.text),
          isWeighted,
        ),
  )) {
    const edges = edgesIn(line.text, isWeighted);
    if (!edges) {
      const example = isWeighted
        ? 'its two ends and its weight, as in "A B 4"'
        : 'its two ends, as in "A B"';
      return `Line ${line.number} is not an edge. Write ${example}. A matrix needs as many rows as columns.`;
    }
    found.push(...edges);
  }
  const mustBeDirected = found.some(({ sign }) => ONE_WAY.test(sign));
  const edges = found.flatMap(({ edge, sign }): TextEdge[] => {
    const isPair =
      BOTH_WAYS.test(sign) && (mustBeDirected || (isDirected && !sign.startsWith('-')));
    return isPair ? [edge, [edge[1], edge[0], edge[2]]] : [edge];
  });
  const named = listed
    .replace(/[{}]/g, '')
    .split(listed.includes(',') ? ',' : ' ')
    .map((name) => name.trim())
    .filter(Boolean);
  const vertices = listed
    ? [...new Set([...named, ...edges.flatMap(([from, to]) => [from, to])])]
    : undefined;
  return { form: 'a list of edges', edges, vertices, mustBeDirected };
}

function unwrapped(line: string): string {
  return /^ *[([{\]]/.test(line) ? line.replace(/^[ ([{]+|[ ,)\]}]+$/g, '') : line;
}

/** Many files open with the number of vertices and of edges. This says how many lines those take. */
function countLines(
  [first = '', second = '', ...rest]: readonly string[],
  isWeighted: boolean,
): number {
  if (/^\s*\d+\s*$/.test(first) && second.trim() === String(rest.length)) return 2;
  return isWeighted && /^\s*\d+ +(\d+)\s*$/.exec(first)?.[1] === String(rest.length + 1) ? 1 : 0;
}

function edgesIn(line: string, isWeighted: boolean): LineEdge[] | undefined {
  for (const parts of [[line], line.split(';'), line.split(',')]) {
    const edges = parts
      .filter((part) => part.trim() !== '')
      .map((part) => edgeIn(part, isWeighted));
    if (edges.every((edge) => edge !== undefined)) return edges;
  }
  return undefined;
}

function edgeIn(typed: string, isWeighted: boolean): LineEdge | undefined {
  if (typed.length > MAX_EDGE_LENGTH) return undefined;
  const text = typed.replace(/^[\s|]+|[\s,;|]+$/g, '');
  for (const [, pair = '', weight = ''] of isWeighted
    ? WEIGHTS.map((form) => form.exec(text) ?? [])
    : [['', text]]) {
    const ends = pair.replace(/[)\]}]$/, '').replace(/^(\p{Lu})(\p{Lu})$/u, '$1 $2');
    const [from, sign = '', to, ...others] = ends.split(
      BETWEEN.find((between) => between.test(ends)) ?? '\n',
    );
    // In "A-B 4, B-C 2" the comma is between two edges, and "A-B 4" is no name.
    if (
      !from ||
      !to ||
      others.length > 0 ||
      [from, to].some((name) => /[-,;>→].* -?\d|[,;]/.test(name))
    )
      continue;
    if (
      /^\S+ \S+ -?[\d.]+$/.test(from) ||
      (sign === ' ' && /\S-\S/.test(from) && /^[\d.]+$/.test(to))
    )
      continue;
    return { edge: [from.trim(), to.trim(), weight.replace(',', '.')], sign };
  }
  return undefined;
}

/** The text that `readGraphText` reads back as the same graph. */
export function writeGraphText(
  edges: readonly (readonly unknown[])[],
  vertices?: readonly unknown[],
): string {
  const isPlain = edges.every((edge) =>
    edge.slice(0, 2).every((name) => !/[\s-]/.test(String(name))),
  );
  const lines = edges.map((edge) => edge.join(isPlain ? ' ' : ', '));
  // The heading keeps a short list of numbered vertices from being read as a matrix.
  const heading = readMatrix(lines, false)
    ? ['from to weight'.split(' ', edges[0]?.length).join(' ')]
    : [];
  return [...(vertices ? [`Vertices: ${vertices.join(', ')}`] : []), ...heading, ...lines].join(
    '\n',
  );
}
