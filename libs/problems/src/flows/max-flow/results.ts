import {
  add,
  at,
  compare,
  type End,
  equal,
  type Exact,
  type Formula,
  type Formulas,
  isBlankEntry,
  isNegative,
  isZero,
  type Mistake,
  mistake,
  say,
  subtract,
  sum,
  ZERO,
} from '#engine';
import type { Edge } from '../../graphs/graph.js';
import type { Flow } from './flow.js';
import { isPositive } from './network.js';
import type { Fields, Problem } from './problem.js';

type Result = End<Flow, Fields>;
/** The vertices on the source's side of a cut. */
export type Side = ReadonlySet<number>;

/** For a flow that is not finished, it is the side that a student sees who uses no back edges. */
export function sideAfter({ network, rooms, isOpen }: Flow): Side {
  const reached = network.reached(isOpen);
  return reached.has(network.sink) ? network.reached(network.forward(rooms)) : reached;
}

/** Either side may be written, and the source may be left out. */
export function sideOf({ vertices, source, sink }: Problem, names: readonly string[]): Side {
  const written = new Set(names.map((name) => vertices.indexOf(name)));
  if (!written.has(sink) || written.has(source)) return written.add(source);
  return new Set([...vertices.keys()].filter((vertex) => !written.has(vertex)));
}

export function sideWithout({ network }: Problem, removed: readonly Edge[]): Side {
  return network.reached(
    ({ from, to, capacity }) =>
      isPositive(capacity) && !removed.some((edge) => edge.from === from && edge.to === to),
  );
}

export function edgesOutOf({ edges }: Problem, side: Side): Edge[] {
  return edges.filter(({ from, to }) => side.has(from) && !side.has(to));
}

export function capacityOf(edges: readonly Edge[]): Exact {
  return sum(edges.map(({ weight }) => weight));
}

/** In a list of edges, one name stands for all that are parallel. */
export function pairName({ vertices }: Problem, { from, to }: Edge): string {
  return `${vertices[from]}→${vertices[to]}`;
}

/** A cut or a flow is right if it has the properties of a best one, whatever the table led to. */
export function resultFormulas(problem: Problem): Formulas<Result, Fields> {
  const { vertices, edges, source, sink, start } = problem;
  const [sourceName, sinkName] = [at(vertices, source), at(vertices, sink)];
  const isLeast = (crossing: readonly Edge[]): boolean =>
    equal(capacityOf(crossing), start.finished.value);
  const notMinimum = (crossing: readonly Edge[]): Mistake =>
    mistake(
      'cut-not-minimum',
      () => say`This cut has the capacity ${capacityOf(crossing)}, and another cut has less.`,
    );
  const named = (names: readonly string[]): Edge[] =>
    edges.filter((edge) => names.includes(pairName(problem, edge)));
  const edgesInto = (side: Side): Edge[] =>
    edges.filter(({ from, to }) => !side.has(from) && side.has(to));

  return {
    value: {
      value: ({ state }) => state.value,
      mistake: (value) =>
        mistake('wrong-value', () => say`${value} is not the value of a maximum flow.`),
    },
    cut: {
      value: ({ state }) => [...sideAfter(state)].map((vertex) => at(vertices, vertex)).sort(),
      accepts: (names, own) => {
        const side = sideOf(problem, names);
        if (side.has(sink)) return false;
        const isOwn =
          side.size === own.length && [...side].every((v) => own.includes(at(vertices, v)));
        return isOwn || isLeast(edgesOutOf(problem, side));
      },
      mistake: (names) => {
        const side = sideOf(problem, names);
        if (!side.has(sink)) return notMinimum(edgesOutOf(problem, side));
        return mistake(
          'not-a-cut',
          () => `${sourceName} and ${sinkName} must be on different sides.`,
        );
      },
    },
    cutEdges: {
      value: ({ left }) => {
        const crossing = edgesOutOf(problem, sideOf(problem, left.cut));
        return [...new Set(crossing.map((edge) => pairName(problem, edge)))].sort();
      },
      accepts: (names, own) =>
        String(names) === String(own) ||
        (!sideWithout(problem, named(names)).has(sink) && isLeast(named(names))),
      mistake: (names) => {
        const side = sideWithout(problem, named(names));
        if (side.has(sink)) {
          const message = `Without these edges, a path still leads from ${sourceName} to ${sinkName}.`;
          return mistake('not-a-cut', () => message);
        }
        const backward = edgesInto(side).find((edge) => named(names).includes(edge));
        if (!backward) return notMinimum(named(names));
        return mistake(
          'backward-edge-in-cut',
          () => `${backward.name} leads into the side of ${sourceName}, so it does not count.`,
        );
      },
    },
    cutCapacity: {
      value: ({ left }) => capacityOf(named(left.cutEdges)),
      mistake: (written, _right, { left }) => {
        const side = sideOf(problem, left.cut);
        const [forward, backward] = [
          capacityOf(edgesOutOf(problem, side)),
          capacityOf(edgesInto(side)),
        ];
        if (
          ![add(forward, backward), subtract(forward, backward)].some((n) => equal(n, written)) ||
          isZero(backward)
        )
          return mistake('wrong-capacity', () => say`${written} is not the capacity of your cut.`);
        return mistake(
          'backward-edge-in-cut',
          () =>
            `Count only the edges that leave the side of ${sourceName}, and none that enter it.`,
        );
      },
    },
    flows: flowsFormula(problem),
  };
}

function flowsFormula(problem: Problem): Formula<Result, readonly Exact[]> {
  const { vertices, edges, source, sink, network, start } = problem;
  const withZeros = (flows: readonly Exact[]): Exact[] =>
    flows.map((flow) => (isBlankEntry(flow) ? ZERO : flow));
  /** What each vertex lets out, less what it should. */
  const excessesOf = (flows: readonly Exact[]): Exact[] => {
    const excesses = vertices.map(() => ZERO);
    excesses[source] = subtract(ZERO, start.finished.value);
    excesses[sink] = start.finished.value;
    edges.forEach(({ from, to }, edge) => {
      excesses[from] = add(at(excesses, from), at(flows, edge));
      excesses[to] = subtract(at(excesses, to), at(flows, edge));
    });
    return excesses;
  };
  const faultOf = (flows: readonly Exact[]): string | undefined => {
    const broken = edges.find(
      ({ weight }, edge) => isNegative(at(flows, edge)) || compare(at(flows, edge), weight) > 0,
    );
    if (broken) return say`The flow on ${broken.name} must be from 0 to ${broken.weight}.`;
    const excesses = excessesOf(flows);
    const leaking = vertices.find(
      (_name, v) => v !== source && v !== sink && !isZero(at(excesses, v)),
    );
    if (leaking !== undefined)
      return `The flow into ${leaking} is not equal to the flow out of it.`;
    return excesses.every(isZero) ? undefined : 'This is a flow, but not a maximum one.';
  };
  return {
    value: ({ state }) => edges.map((edge) => network.flowOn(state.rooms, edge)),
    filledIn: withZeros,
    accepts: (written, own) =>
      written.length === edges.length &&
      (withZeros(written).every((flow, edge) => equal(flow, at(own, edge))) ||
        faultOf(withZeros(written)) === undefined),
    mistake: (written) => {
      if (written.length !== edges.length)
        return mistake('wrong-length', () => `Write ${edges.length} flows, one for each edge.`);
      const flows = withZeros(written);
      const found = mistake('wrong-flow', () => faultOf(flows) ?? '');
      // If changing one box would give a maximum flow, only that box is lost.
      const excesses = excessesOf(flows);
      const culprit = edges.findIndex(
        ({ to }, edge) => !faultOf(flows.with(edge, add(at(flows, edge), at(excesses, to)))),
      );
      if (culprit < 0) return found;
      return {
        ...found,
        entries: edges.map((_edge, edge) => (edge === culprit ? found : undefined)),
      };
    },
  };
}
