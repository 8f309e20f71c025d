// Dijkstra's distances and Prim's keys are kept in the same way: each edge out of a new vertex
// offers its other end a value, and that end keeps the better of the two.
import {
  at,
  type Codes,
  compare,
  decision,
  type Entries,
  entryByEntry,
  equal,
  type Exact,
  type Formula,
  isFinite,
  type Mistake,
  mistake,
  say,
  slip,
  UNRELATED,
} from '#engine';
import type { Arc, Graph } from './graph.js';

export interface Offer extends Arc {
  value: Exact;
  /** Its edge has just joined the tree, so it gives the parent whatever its value. */
  isTaken?: boolean;
}

/** One step's work on the list. */
export interface Relaxing {
  before: readonly Exact[];
  parents: readonly string[];
  /** The best offer to each vertex, if it has one. */
  offers: readonly (Offer | undefined)[];
  /** Whether the vertex was finished with before this step. */
  isDone: (vertex: number) => boolean;
  /** The vertex that this step settles. Many books leave its box empty in this row already. */
  settling?: number;
}

function mayBeEmpty({ isDone, settling }: Relaxing, vertex: number): boolean {
  return vertex === settling || isDone(vertex);
}

type RelaxedGraph = Graph & { maximum?: boolean };
type EntryMistake = ReturnType<Entries<unknown, Exact>['mistake']>;

/** `noun` is what the list holds: "distance" or "key". */
export function relaxingCodes(noun: string): Codes {
  return {
    'missed-improvement': decision(`Kept a ${noun} that an edge improves`),
    'overwrote-better': decision(`Replaced a ${noun} with a worse one`),
    'missed-edge': slip('Overlooked an edge to a new vertex'),
    [`wrong-${noun}`]: slip(`Miscalculated or miscopied a ${noun}`),
    'parent-not-updated': slip(`Changed a ${noun} but not its parent`),
    'wrong-parent': slip('Wrote the wrong parent'),
    'wrong-length': slip('Wrote too few or too many entries'),
  };
}

function improves({ maximum }: RelaxedGraph, value: Exact, old: Exact): boolean {
  return isFinite(value) && (!isFinite(old) || compare(value, old) === (maximum ? 1 : -1));
}

/** The list after the offers that `accepts` lets through. */
export function relaxed(
  { before, offers, isDone }: Relaxing,
  accepts: (value: Exact, old: Exact) => boolean,
): Exact[] {
  return before.map((old, vertex) => {
    const offer = offers[vertex];
    return offer && !isDone(vertex) && accepts(offer.value, old) ? offer.value : old;
  });
}

export function explained(code: string, message: () => string): EntryMistake {
  return { ...mistake(code, message), isExplained: true };
}

/** `ownMistake` names what only this kind knows of, and is tried first. */
export function valuesFormula<From>(
  graph: RelaxedGraph,
  noun: string,
  relaxingOf: (from: From) => Relaxing,
  ownMistake: (written: Exact, vertex: number, from: From) => EntryMistake | undefined,
): Formula<From, readonly Exact[]> {
  return entryByEntry<From, Exact>({
    values: (from) => relaxed(relaxingOf(from), (value, old) => improves(graph, value, old)),
    isOptional: (vertex, from) => mayBeEmpty(relaxingOf(from), vertex),
    alsoAccepts: (written, vertex, from) => {
      const { before, offers, isDone } = relaxingOf(from);
      const [old, offer] = [at(before, vertex), offers[vertex]];
      // Where the greatest is best, people write both ∞ and -∞ for "none yet".
      if (!offer) return !!graph.maximum && !isFinite(written) && !isFinite(old);
      // Only a mistake leaves a finished vertex to be improved, and books differ on what then happens.
      const isOpen = offer.isTaken ?? (isDone(vertex) && improves(graph, offer.value, old));
      return isOpen && equal(written, offer.value);
    },
    mistake: (written, vertex, from) =>
      ownMistake(written, vertex, from) ??
      wrongValue(graph, noun, written, vertex, relaxingOf(from)),
  });
}

function wrongValue(
  graph: RelaxedGraph,
  noun: string,
  written: Exact,
  vertex: number,
  { before, offers, isDone }: Relaxing,
): EntryMistake {
  const [name, old, offer] = [at(graph.vertices, vertex), at(before, vertex), offers[vertex]];
  const wrong = (message: () => string): Mistake => mistake(`wrong-${noun}`, message);
  if (offer && equal(written, offer.value)) {
    return explained(
      'overwrote-better',
      () =>
        say`${offer.edge.name} gives ${name} ${written}, but it already has ${old}, which is better.`,
    );
  }
  if (isDone(vertex))
    return wrong(() => `The ${noun} of ${name} was final before this row, so it stays the same.`);
  if (!offer)
    return wrong(() => `No edge of this step leads to ${name}, so its ${noun} stays the same.`);
  if (!equal(written, old)) {
    return wrong(
      () =>
        say`At vertex ${name}, ${written} is not the better of the old ${noun} and the one that ${offer.edge.name} gives.`,
    );
  }
  return isFinite(old)
    ? explained(
        'missed-improvement',
        () => say`${offer.edge.name} gives ${name} a better ${noun} than ${old}.`,
      )
    : mistake(
        'missed-edge',
        () => say`An edge of this step leads to ${name}, so its ${noun} is no longer ${old}.`,
      );
}

/** `valuesOf` gives the row's values as written. A parent changes where its value does. */
export function parentsFormula<From>(
  { vertices }: Graph,
  noun: string,
  relaxingOf: (from: From) => Relaxing,
  valuesOf: (from: From) => readonly Exact[],
): Formula<From, readonly string[]> {
  const values = (from: From): string[] => {
    const { before, parents, offers } = relaxingOf(from);
    const after = valuesOf(from);
    return parents.map((old, vertex) => {
      const offer = offers[vertex];
      const isNew = offer && (offer.isTaken ?? !equal(at(after, vertex), at(before, vertex)));
      return isNew ? at(vertices, offer.from) : old;
    });
  };
  return entryByEntry<From, string>({
    values,
    isOptional: (vertex, from) => mayBeEmpty(relaxingOf(from), vertex),
    // An edge that is just as good as the old one may take its place.
    alsoAccepts: (written, vertex, from) => {
      const { before, parents, offers, isDone } = relaxingOf(from);
      const offer = offers[vertex];
      if (!offer || isDone(vertex)) return false;
      const isTie =
        offer.isTaken ?? (isFinite(offer.value) && equal(offer.value, at(before, vertex)));
      return isTie && [parents[vertex], vertices[offer.from]].includes(written);
    },
    mistake: (written, vertex, from) => {
      const [name, old] = [at(vertices, vertex), relaxingOf(from).parents[vertex]];
      if (written === old) {
        return explained(
          'parent-not-updated',
          () => `The ${noun} of ${name} changes in this row, so its parent changes too.`,
        );
      }
      const due = values(from)[vertex];
      return mistake('wrong-parent', () => {
        if (due !== old)
          return `The parent of ${name} is the vertex that its new ${noun} comes from.`;
        return `No edge improves the ${noun} of ${name} in this row, so its parent stays the same.`;
      });
    },
  });
}

/** For a list that the sheet does not have, so that no time goes into working it out. */
export function unasked<From, Entry>(): Formula<From, readonly Entry[]> {
  return { value: () => [], mistake: () => UNRELATED };
}

/** The engine asks about one step several times, and about each of its entries. */
export function lastRemembered<State, Move>(
  relaxingOf: (state: State, move: Move) => Relaxing,
): (step: { state: State; move: Move }) => Relaxing {
  let last: { state: State; move: Move; relaxing: Relaxing } | undefined;
  return ({ state, move }) => {
    if (last?.state !== state || last.move !== move)
      last = { state, move, relaxing: relaxingOf(state, move) };
    return last.relaxing;
  };
}
