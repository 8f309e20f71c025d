// A recurrence holds only numbers, and names each row by one key. These let a kind's rows differ.
import {
  type Answer,
  at,
  BLANK_ENTRY,
  BLANK_NAME,
  type Exact,
  integer,
  type Marker,
  NO_NAME,
  type Work,
  ZERO,
} from '#engine';
import type { Graph } from '../graphs/graph.js';

/** What a recurrence holds for no parent. */
export const NO_VERTEX = ZERO;

/** What a recurrence holds for the vertex with this index. */
export function vertexEntry(vertex: number): Exact {
  return integer(vertex + 1);
}

/** It is -1 for `NO_VERTEX`. */
export function vertexOf(entry: Exact): number {
  return entry.valueOf() - 1;
}

export function namesToEntries({ vertices }: Graph, names: readonly string[]): Exact[] {
  return names.map((name) =>
    name === BLANK_NAME ? BLANK_ENTRY : vertexEntry(vertices.indexOf(name)),
  );
}

/** A simulated student may miswrite an entry as one past the last vertex, which then starts again. */
export function entriesToNames({ vertices }: Graph, entries: readonly Exact[]): string[] {
  return entries.map((entry) =>
    vertexOf(entry) < 0 ? NO_NAME : at(vertices, vertexOf(entry) % vertices.length),
  );
}

/** A marker of `Inner` rows, as one of the sheet's rows. The asked columns must have the same keys. */
export function translatedMarker<Row, Inner, Fields>(
  marker: Marker<Inner, Fields>,
  inward: (rows: Answer<Row>['rows']) => Answer<Inner>['rows'],
  outward: (row: Inner) => Row,
): Marker<Row, Fields> {
  // The same object each time, since the marker remembers what it found for an answer.
  const known = new WeakMap<Answer<Row, Fields>, Answer<Inner, Fields>>();
  const inner = (answer: Answer<Row, Fields>): Answer<Inner, Fields> => {
    let translated = known.get(answer);
    if (!translated) known.set(answer, (translated = { ...answer, rows: inward(answer.rows) }));
    return translated;
  };
  const outer = ({ rows, fields }: Work<Inner, Fields>): Work<Row, Fields> => ({
    rows: rows.map(outward),
    fields,
  });
  return {
    mark: (answer) => marker.mark(inner(answer)),
    hasSeveralMistakes: (answer, least) => !!marker.hasSeveralMistakes?.(inner(answer), least),
    wrongRules: () =>
      marker.wrongRules().map((rule) => ({
        ...rule,
        work: (random) => outer(rule.work(random)),
        explains: (answer, inEveryCell) => rule.explains(inner(answer), inEveryCell),
      })),
    simulate: (...student) => {
      const work = marker.simulate(...student);
      return work && outer(work);
    },
  };
}
