import { at, namesInGroup, times, writeGroup } from '#engine';

interface Ends {
  from: number;
  to: number;
}

/** Marking tries a row in many places, so each cell of groups is read or written only once. */
const behindGroups = new WeakMap<readonly string[], Components>();

/** Which vertices are connected to which. It never changes: joining gives a new one. */
export class Components {
  private knownGroups?: readonly string[];

  /** Each vertex is labelled with the first vertex of its component. */
  private constructor(private readonly labels: readonly number[]) {}

  /** Every vertex on its own. */
  static apart(size: number): Components {
    return new Components(times(size, (vertex) => vertex));
  }

  /** From a cell of groups. A vertex that is written in two of them belongs to the last. */
  static fromGroups(groups: readonly string[], vertices: readonly string[]): Components {
    const known = behindGroups.get(groups);
    if (known) return known;
    const groupOf = new Map<string, string>();
    for (const group of groups) for (const name of namesInGroup(group)) groupOf.set(name, group);
    const keys = vertices.map((name) => groupOf.get(name) ?? name);
    const components = new Components(keys.map((key) => keys.indexOf(key)));
    behindGroups.set(groups, components);
    return components;
  }

  get isConnected(): boolean {
    return this.labels.every((label) => label === 0);
  }

  connects({ from, to }: Ends): boolean {
    return this.labels[from] === this.labels[to];
  }

  isAlone(vertex: number): boolean {
    return this.labels[vertex] === vertex && this.labels.lastIndexOf(vertex) === vertex;
  }

  joinedBy(edge: Ends): Components {
    const [one, other] = [at(this.labels, edge.from), at(this.labels, edge.to)];
    if (one === other) return this;
    const [kept, lost] = [Math.min(one, other), Math.max(one, other)];
    return new Components(this.labels.map((label) => (label === lost ? kept : label)));
  }

  /** How many of these edges, taken in order, it needs to make so many joins. At most all. */
  edgesToJoin(edges: readonly Ends[], joins: number): number {
    // This runs for every row that is marked, so it is a union-find that changes in place.
    const parents = [...this.labels];
    const rootOf = (vertex: number): number =>
      parents[vertex] === vertex ? vertex : (parents[vertex] = rootOf(at(parents, vertex)));
    let count = 0;
    for (let made = 0; made < joins && count < edges.length; count++) {
      const { from, to } = at(edges, count);
      const [one, other] = [rootOf(from), rootOf(to)];
      parents[one] = other;
      if (one !== other) made++;
    }
    return count;
  }

  /** As a cell holds them, without the vertices that are on their own. */
  groups(vertices: readonly string[]): readonly string[] {
    if (this.knownGroups) return this.knownGroups;
    const members: string[][] = [];
    this.labels.forEach((label, vertex) => (members[label] ??= []).push(at(vertices, vertex)));
    this.knownGroups = members.filter((names) => names.length > 1).map(writeGroup);
    behindGroups.set(this.knownGroups, this);
    return this.knownGroups;
  }

  /** Whether moving at most one vertex would make the two the same. */
  isNearly(other: Components): boolean {
    const first = this.labels.findIndex((label, vertex) => label !== other.labels[vertex]);
    if (first < 0) return true;
    // They disagree on whether `first` is with its label's vertex, so one of those has moved.
    return [first, at(this.labels, first), at(other.labels, first)].some((moved) => {
      const [mine, theirs] = [this.labels.toSpliced(moved, 1), other.labels.toSpliced(moved, 1)];
      return mine.every((label, i) => mine.indexOf(label) === theirs.indexOf(at(theirs, i)));
    });
  }
}
