import { add, at, compare, equal, type Exact, min, ZERO } from '#engine';
import {
  type Arc,
  type IsOpen,
  isPositive,
  isSamePath,
  type Network,
  type Path,
  type Rooms,
} from './network.js';
import { Splits } from './splits.js';

/** The most rows of a solution. */
export const MAX_PATHS = 100;

export interface PathRules {
  isShortest: boolean;
  isAlphabetical: boolean;
}

/** A flow as a student has it, which may break a capacity after a mistake. It never changes. */
export class Flow {
  private known?: { path: Path | undefined; after?: Flow };
  private knownSteps?: number;

  private constructor(
    readonly network: Network,
    private readonly rules: PathRules,
    readonly rooms: Rooms,
    private readonly splits: Splits,
    readonly value: Exact,
  ) {}

  static starting(network: Network, rules: PathRules, rooms: Rooms): Flow {
    const value = network.flowOutOf(rooms, network.source);
    return new Flow(network, rules, rooms, Splits.of(network, rooms), value);
  }

  get isOpen(): IsOpen {
    return this.network.residual(this.rooms);
  }

  /** The paths that the solution would still take. Counting stops just past `MAX_PATHS`. */
  get stepsLeft(): number {
    return (this.knownSteps ??= Flow.runFrom(this).length - 1);
  }

  /** Where the solution would end from here. */
  get finished(): Flow {
    return at(Flow.runFrom(this), -1);
  }

  /** Some legal paths, with the solution's first. Without back edges, they are a wrong rule's. */
  paths(most: number, isOpen = this.isOpen): Path[] {
    const { isShortest, isAlphabetical } = this.rules;
    if (isAlphabetical && !isShortest) return this.network.firstPath(isOpen);
    return this.network.paths(isOpen, isAlphabetical ? 1 : most, isShortest);
  }

  /** Whether it goes from the source to the sink along these arcs, and visits no vertex twice. */
  leadsThrough(path: Path, isOpen = this.isOpen): boolean {
    const { network } = this;
    return (
      path[0] === network.source &&
      path.at(-1) === network.sink &&
      new Set(path).size === path.length &&
      network.arcsAlong(path).filter(isOpen).length === path.length - 1
    );
  }

  allows(path: Path, isOpen = this.isOpen): boolean {
    const { isShortest, isAlphabetical } = this.rules;
    if (!this.leadsThrough(path, isOpen)) return false;
    if (!isShortest && !isAlphabetical) return true;
    const [first = []] = this.paths(1, isOpen);
    return isAlphabetical ? isSamePath(first, path) : first.length === path.length;
  }

  roomOn({ index }: Arc): Exact {
    return at(this.rooms, index);
  }

  /** On a path that is not legal, the arcs without room are passed over. */
  bottleneck(path: Path): Exact {
    let least: Exact | undefined;
    for (const arc of this.network.arcsAlong(path)) {
      const room = this.roomOn(arc);
      if (isPositive(room)) least = min(least ?? room, room);
    }
    return least ?? ZERO;
  }

  /** Of several edges between two vertices, a student may take one, or all together. */
  mayBeBottleneck(path: Path, amount: Exact): boolean {
    const order = compare(amount, this.bottleneck(path));
    if (order >= 0 || !isPositive(amount)) return order === 0;
    return this.network.arcsAlong(path).some((arc) => this.splits.mayHaveRoom(arc, amount));
  }

  pushed(path: Path, amount = this.bottleneck(path), value = add(this.value, amount)): Flow {
    // Marking counts the steps left after every row, so the solution's own run is made only once.
    const after = this.known?.after;
    const isKnown =
      after &&
      equal(after.value, value) &&
      equal(add(this.value, amount), value) &&
      isSamePath(this.known?.path ?? [], path);
    if (isKnown) return after;
    const { network, rules, rooms } = this;
    const splits = this.splits.pushed(network.arcsAlong(path), amount);
    return new Flow(network, rules, network.pushed(rooms, path, amount), splits, value);
  }

  /** As a student has it who takes this arc to be full. */
  withoutRoomOn({ index }: Arc): Flow {
    const { network, rules, rooms, splits, value } = this;
    return new Flow(network, rules, rooms.with(index, ZERO), splits, value);
  }

  private static runFrom(start: Flow): Flow[] {
    const run = [start];
    for (const flow of run) {
      if (!flow.known) {
        const [path] = flow.paths(1);
        flow.known = { path, after: path && flow.pushed(path) };
      }
      if (flow.known.after && run.length <= MAX_PATHS + 1) run.push(flow.known.after);
    }
    return run;
  }
}
