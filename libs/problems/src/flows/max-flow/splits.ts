import { add, equal, type Exact, format, min, subtract, sum, at } from '#engine';
import type { Arc, Network, Rooms } from './network.js';

/** The flow on each of the edges between two vertices. */
type Split = readonly Exact[];

/** Past this many, any amount that fits is believed to be the room on one of the edges. */
const MOST_SPLITS = 64;

/**
 * A path names only vertices, so where several edges join two of them, it does not say which one took
 * the flow. This keeps every way in which it may have been shared out.
 */
export class Splits {
  /** By the pair of arcs. Null stands for too many. */
  private constructor(private readonly byPair: ReadonlyMap<number, readonly Split[] | null>) {}

  static of(network: Network, rooms: Rooms): Splits {
    const shared = network.arcs.filter(({ edges }) => edges.length > 1);
    const splitOf = ({ edges }: Arc): Split => edges.map((edge) => network.flowOn(rooms, edge));
    return new Splits(new Map(shared.map((arc) => [arc.index >> 1, [splitOf(arc)]])));
  }

  /** Whether it is the room on one edge, or on all that point the same way. */
  mayHaveRoom(arc: Arc, amount: Exact): boolean {
    const splits = this.byPair.get(arc.index >> 1);
    if (!splits) return splits === null;
    return splits.some((split) => {
      const rooms = roomsOf(arc, split);
      const together = [arc.from, arc.to].map((end) =>
        sum(rooms.filter((_room, edge) => arc.edges[edge]?.from === end)),
      );
      return [...rooms, ...together].some((room) => equal(room, amount));
    });
  }

  pushed(arcs: readonly Arc[], amount: Exact): Splits {
    if (this.byPair.size === 0) return this;
    const byPair = new Map(this.byPair);
    for (const arc of arcs) {
      const splits = byPair.get(arc.index >> 1);
      if (!splits) continue;
      const after = splits.flatMap((split) =>
        split.map((_flow, first) => filled(arc, split, first, amount)),
      );
      const distinct = new Map(after.map((split) => [String(split.map(format)), split]));
      byPair.set(arc.index >> 1, distinct.size > MOST_SPLITS ? null : [...distinct.values()]);
    }
    return new Splits(byPair);
  }
}

function roomsOf(arc: Arc, split: Split): Exact[] {
  return arc.edges.map(({ from, weight }, edge) =>
    from === arc.from ? subtract(weight, at(split, edge)) : at(split, edge),
  );
}

/** One edge takes all that it can, and those after it take the rest. */
function filled(arc: Arc, split: Split, first: number, amount: Exact): Split {
  const [rooms, after] = [roomsOf(arc, split), [...split]];
  let rest = amount;
  for (const turn of split.keys()) {
    const edge = (first + turn) % split.length;
    const part = min(rest, at(rooms, edge));
    after[edge] = (at(arc.edges, edge).from === arc.from ? add : subtract)(at(split, edge), part);
    rest = subtract(rest, part);
  }
  return after;
}
