// What the oracles of this unit's tables read from a problem's JSON, with none of the kinds' code.

export function verticesIn({ vertices, edges }): string[] {
  return vertices ?? [...new Set(edges.flatMap(([from, to]) => [from, to]))].sort();
}

/** As [from, to, weight], with the vertices by their index, in the order of the edges. */
export function arcsIn(problem): number[][] {
  const vertices = verticesIn(problem);
  return problem.edges.flatMap(([from, to, weight]) => {
    const [a, b] = [vertices.indexOf(from), vertices.indexOf(to)];
    return [[a, b, weight], ...(problem.directed || a === b ? [] : [[b, a, weight]])];
  });
}

/** Every walk from a vertex that `fits`, which is given the index of each of its arcs. */
export function walks(arcs: number[][], source: number, fits: (turns: number[]) => boolean) {
  const found = [{ path: [source], turns: [], length: 0 }];
  for (const { path, turns, length } of found) {
    arcs.forEach(([from, to, weight], turn) => {
      if (from !== path.at(-1) || !fits([...turns, turn])) return;
      found.push({ path: [...path, to], turns: [...turns, turn], length: length + weight });
    });
  }
  return found;
}

export function shown(distances: number[]): string {
  return distances.map((distance) => (distance === Infinity ? '∞' : distance)).join(' ');
}
