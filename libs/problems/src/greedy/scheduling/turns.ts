// What the traces share in which each row takes the next item of a sorted queue.
import { type Misconception, type Mistake, mistake, type Trace } from '#engine';
import { type Order, SortedQueue } from '../../common/sorted-queue.js';

/** Of a longer tie, only so many are tried for a row that names none of them. */
const LONGEST_TIE = 8;

interface Queued<Item> {
  queue: SortedQueue<Item>;
}

/** Finds the item that a row names, and those whose turn it is. */
export class Turns<Item extends { name: string }> {
  private readonly byName: ReadonlyMap<string | undefined, Item>;

  constructor(items: readonly Item[]) {
    this.byName = new Map(items.map((item) => [item.name, item]));
  }

  /** The item of this name, if it has not had its row. */
  waiting({ queue }: Queued<Item>, name: string | undefined): Item | undefined {
    const item = this.byName.get(name);
    return item && queue.has(item) ? item : undefined;
  }

  due({ queue }: Queued<Item>, name: string | undefined): readonly Item[] {
    const due = queue.due(this.byName.get(name));
    return due.length > LONGEST_TIE ? due.slice(0, LONGEST_TIE) : due;
  }

  /** For a row whose other cells fit the item that is due, though it names another. */
  misnamed(state: Queued<Item>, name: string, code: string): Mistake {
    const message = (): string =>
      this.waiting(state, name)
        ? `${name} does not come next. This row belongs to another one.`
        : `${name} has had its row already. This row belongs to another one.`;
    return { ...mistake(code, message), needsSoundRow: true };
  }

  /** The members of a trace by which an item that comes too early, too late or never is one mistake. */
  recovery<State extends Queued<Item>, Move, Row>(
    nameIn: (row: Row) => string | undefined,
    next: (state: State, move: Move, row: Required<Row>) => State,
  ): Pick<Trace<State, Move, Row, never>, 'alsoNext' | 'overlook' | 'repeats'> {
    return {
      alsoNext: (state, move, row) => {
        const item = this.waiting(state, nameIn(row));
        const queue = item && state.queue.passingOver(item);
        return queue ? [next({ ...state, queue }, move, row)] : [];
      },
      overlook: (state) => ({ ...state, queue: state.queue.withoutFirst() }),
      repeats: (state, row) => nameIn(row) !== undefined && !this.waiting(state, nameIn(row)),
    };
  }
}

/** The start of someone who sorts the items in another way. Ties stay in the right order. */
export function resorted<Item, State extends Queued<Item>>(
  start: State & Queued<Item>,
  order: Order<Item>,
): State {
  return { ...start, queue: SortedQueue.of(start.queue.items, order) };
}

type Choose<State, Move, Row> = NonNullable<Misconception<State, Move, Row>['choose']>;

/** An answer may break a wrong rule's ties in any way. Variants are checked with the first only. */
export function oneTieBreak<State, Move, Row>(
  choose: (state: State, row: Row | undefined, earlier: readonly Move[]) => readonly Move[],
): Choose<State, Move, Row> {
  return (state, earlier, row) => {
    const moves = choose(state, row, earlier);
    return row || moves.length < 2 ? moves : moves.slice(0, 1);
  };
}
