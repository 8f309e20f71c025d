import { at } from '../arrays.js';
import type { EdgeEnds, FormSlot } from '../form.js';
import { listed, quote } from '../words.js';
import { type CellContext } from './cell-context.js';
import { readNames } from './name-cells.js';
import { UnreadableCell } from './unreadable-cell.js';
import { Vocabulary } from './vocabulary.js';

/** What may stand between the two ends. `normalise` has already made every dash a hyphen. */
const BETWEEN = /^ *(?:<?-{1,3}>?|<?=>|[,;/~→↔⟶⟷⇒⇄➔]|to(?= )|and(?= ))? *$/i;
const LONGEST_BETWEEN = 7;
const BRACKETS = /^[([{<⟨] ?(.+?) ?[)\]}>⟩]$/;
const LABEL = /^edge[ :=]+/i;
/** The weight after an edge: "A-B (4)", "AB: 4" or "(A, B) = 4". */
const WEIGHT = /^(.+?) ?(?:[([](-?[\d./]+)[)\]]|[:=] ?(-?[\d./]+))$/;
const MAX_EDGE_LENGTH = 200;

/** Finds the edges of one graph by their ends. */
class EdgeIndex {
  readonly vertexNames: readonly string[];
  private readonly vertices: Vocabulary;
  private readonly names = new Map<string, string>();

  constructor(ends: EdgeEnds, isDirected: boolean) {
    this.vertexNames = [...new Set([...ends.values()].flat())];
    this.vertices = new Vocabulary(this.vertexNames);
    for (const [name, [from, to]] of ends) {
      this.names.set(`${from}\n${to}`, name);
      if (!isDirected) this.names.set(`${to}\n${from}`, name);
    }
  }

  /** Every way to read the text as two vertices. "112" may be 1 and 12, or 11 and 2. */
  pairsIn(text: string): [string, string][] {
    const pairs: [string, string][] = [];
    for (const end of this.vertices.lengths) {
      const from = this.vertices.find(text.slice(0, end));
      for (let start = end; from !== undefined && start <= end + LONGEST_BETWEEN; start++) {
        const to = this.vertices.find(text.slice(start));
        if (to !== undefined && BETWEEN.test(text.slice(end, start))) pairs.push([from, to]);
      }
    }
    return pairs;
  }

  between([from, to]: readonly [string, string]): string | undefined {
    return this.names.get(`${from}\n${to}`);
  }
}

const indexes = new WeakMap<EdgeEnds, EdgeIndex>();

function indexOf(ends: EdgeEnds, slot: FormSlot): EdgeIndex {
  let index = indexes.get(ends);
  if (!index) indexes.set(ends, (index = new EdgeIndex(ends, slot.edge === 'directed')));
  return index;
}

function unknownEdge(pair: readonly [string, string], slot: FormSlot): UnreadableCell {
  const way = slot.edge === 'directed' ? `from ${pair.join(' to ')}` : `between ${listed(pair)}`;
  return new UnreadableCell('unknown-edge', `The graph has no edge ${way}.`);
}

/** Reads a set of edges, such as "A-B, C-D" or "{(A, B), (C, D)}", as vertices two by two. */
export function readEdges(
  text: string,
  ends: EdgeEnds,
  context: CellContext,
): string[] | UnreadableCell {
  const { slot } = context;
  const index = indexOf(ends, slot);
  const ofVertices = { ...slot, choices: index.vertexNames, ordered: true };
  const vertices = readNames(text.replace(/=>|[⟶⇒➔]/g, '→'), { ...context, slot: ofVertices });
  if (vertices instanceof UnreadableCell) return vertices;
  if (vertices.length % 2 === 1) {
    const advice = `Write each edge by its two ends, as in ${slot.choices?.[0]}.`;
    return new UnreadableCell('not-an-edge', `${quote(text)} is not a list of edges. ${advice}`);
  }
  const names = new Set<string>();
  for (let place = 0; place < vertices.length; place += 2) {
    const pair = [at(vertices, place), at(vertices, place + 1)] as const;
    const name = index.between(pair);
    if (name === undefined) return unknownEdge(pair, slot);
    names.add(name);
  }
  return [...names];
}

/** Reads "A-B", "AB", "(A, B)" or "A→B" as the name that the edge has among the slot's choices. */
export function readEdge(
  text: string,
  ends: EdgeEnds,
  { slot, remarks }: CellContext,
): string | UnreadableCell {
  const index = indexOf(ends, slot);
  const typed = text.length > MAX_EDGE_LENGTH ? '' : text;
  const [, beforeWeight = '', bracketed, afterSign] = WEIGHT.exec(typed) ?? [];
  const pairsIn = (part: string): [string, string][] =>
    [part, part.replace(LABEL, '')].flatMap((bare) => index.pairsIn(bare.replace(BRACKETS, '$1')));
  let pairs = pairsIn(typed);
  if (pairs.length === 0) {
    pairs = pairsIn(beforeWeight);
    // The number may be meant for another cell of the row, so it is recorded as a remark.
    if (pairs.length > 0) remarks?.push({ slot, text: bracketed ?? afterSign ?? '' });
  }

  const names = [...new Set(pairs.flatMap((pair) => index.between(pair) ?? []))];
  const [name] = names;
  if (name !== undefined && names.length === 1) return name;
  if (name !== undefined) {
    const advice = 'Put a comma between its two ends.';
    return new UnreadableCell(
      'ambiguous-edge',
      `${quote(text)} could be ${listed(names, 'or')}. ${advice}`,
    );
  }
  const [pair] = pairs;
  if (pair) return unknownEdge(pair, slot);
  return new UnreadableCell(
    'not-an-edge',
    `${quote(text)} is not two vertices of the graph. Write an edge by its ends, as in ${slot.choices?.[0]}.`,
  );
}
