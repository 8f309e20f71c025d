// The shipped proofs again, as code. `cases` lists every way to choose what a proof names, on small
// instances. A right line's claim must hold in all of them, and a fallacy's must fail in at least one.
// A proof by contradiction has no cases as it stands, so there the optimal object may be any object.
import { times } from '#engine';
import { permutations, subsets, total } from '../../../common/brute-force.fixture.js';

const tuples = (values, length) =>
  length === 0
    ? [[]]
    : tuples(values, length - 1).flatMap((rest) => values.map((value) => [...rest, value]));
const multisets = (values, length) =>
  subsets(
    times(values.length + length - 1, (i) => i),
    length,
  ).map((picks) => picks.map((p, i) => values[p - i]));
const allSubsets = (items) => times(items.length + 1, (size) => subsets(items, size)).flat();
const without = (items, ...out) => items.filter((item) => !out.includes(item));
function least(items, measure) {
  const lowest = Math.min(...items.map(measure));
  return items.filter((item) => measure(item) === lowest);
}

/** A tree is an object that gives each symbol's path from the root. */
function treesOf([first, ...rest]) {
  if (rest.length === 0) return [{ [first]: '' }];
  const below = (digit, tree) =>
    Object.fromEntries(Object.entries(tree).map(([s, path]) => [s, digit + path]));
  return allSubsets(rest)
    .slice(0, -1)
    .flatMap((left) =>
      treesOf([first, ...left]).flatMap((l) =>
        treesOf(without(rest, ...left)).map((r) => ({ ...below('0', l), ...below('1', r) })),
      ),
    );
}
const cost = (tree, w) => total(Object.entries(tree).map(([s, path]) => w[s] * path.length));
const swapped = (tree, a, b) => ({ ...tree, [a]: tree[b], [b]: tree[a] });
const areSiblings = (tree, a, b) => a !== b && tree[a].slice(0, -1) === tree[b].slice(0, -1);
const height = (tree) => Math.max(...Object.values(tree).map((path) => path.length));
const bestCost = (symbols, w) => Math.min(...treesOf(symbols).map((tree) => cost(tree, w)));
function contracted(tree, x, y) {
  const rest = Object.entries(tree).filter(([s]) => s !== x && s !== y);
  return { ...Object.fromEntries(rest), [x + y]: tree[x].slice(0, -1) };
}
const lightestPairs = (symbols, w) =>
  least(symbols, (s) => w[s]).flatMap((x) =>
    least(without(symbols, x), (s) => w[s]).map((y) => [x, y]),
  );
/** Under every tie-break. It adds the merged weights to `w`. */
function huffmanTrees(symbols, w) {
  if (symbols.length === 1) return [{ [symbols[0]]: '' }];
  return lightestPairs(symbols, w)
    .filter(([x, y]) => w[x] < w[y] || x < y)
    .flatMap(([x, y]) => {
      w[x + y] = w[x] + w[y];
      return huffmanTrees([...without(symbols, x, y), x + y], w).map(
        ({ [x + y]: path, ...rest }) => ({
          ...rest,
          [x]: `${path}0`,
          [y]: `${path}1`,
        }),
      );
    });
}
const alphabets = [2, 3, 4]
  .flatMap((size) => multisets([1, 2, 3], size))
  .map((weights) => {
    const symbols = [...'abcd'].slice(0, weights.length);
    const w = Object.fromEntries(symbols.map((s, i) => [s, weights[i]]));
    const trees = treesOf(symbols);
    const optimal = least(trees, (tree) => cost(tree, w));
    return { symbols, w, trees, optimal, best: cost(optimal[0], w) };
  });

const siblings = {
  cases: () =>
    alphabets.flatMap(({ symbols, w, optimal, best }) =>
      lightestPairs(symbols, w).flatMap(([x, y]) =>
        optimal.flatMap((T) =>
          least(symbols, (s) => -T[s].length).map((p) => {
            const U = swapped(T, x, p);
            const q = symbols.find((s) => areSiblings(U, x, s));
            return { symbols, w, best, x, y, T, p, U, q, V: swapped(U, y, q) };
          }),
        ),
      ),
    ),
  claims: {
    // An only child above any node of any tree makes it cost more.
    full: ({ T, p, w, best }) =>
      times(T[p].length + 1, (end) => T[p].slice(0, end)).every((node) => {
        const paths = Object.entries(T).map(([s, path]) => [
          s,
          path.startsWith(node) ? `0${path}` : path,
        ]);
        return cost(Object.fromEntries(paths), w) > best;
      }),
    'first-cost': ({ w, x, p, T, U, best }) =>
      w[x] <= w[p] && T[x].length <= T[p].length && cost(U, w) === best,
    'x-deepest': ({ U, x }) => U[x].length === height(U),
    sibling: ({ q }) => q !== undefined,
    lighter: ({ w, y, q }) => w[y] <= w[q],
    'second-cost': ({ w, y, q, U, V }) => U[y].length <= U[q].length && cost(V, w) <= cost(U, w),
    end: ({ V, x, y, w, best }) => areSiblings(V, x, y) && cost(V, w) === best,
    strict: ({ U, V, w }) => cost(V, w) < cost(U, w),
    already: ({ T, x, y }) => areSiblings(T, x, y),
    level: ({ symbols, U, x }) =>
      without(symbols, x).every((s) => U[s].length !== U[x].length || areSiblings(U, x, s)),
    'wrong-lighter': ({ w, y, p }) => w[y] <= w[p],
    'all-optimal': ({ symbols, T, p, w }) =>
      symbols.every((s) => cost(swapped(T, p, s), w) === cost(T, w)),
  },
};

const contraction = {
  cases: () =>
    alphabets.flatMap(({ symbols, w, trees }) =>
      trees.flatMap((T) =>
        subsets(symbols, 2)
          .filter(([x, y]) => areSiblings(T, x, y))
          .map(([x, y]) => {
            const [U, z, sum, rest] = [
              contracted(T, x, y),
              x + y,
              w[x] + w[y],
              without(symbols, x, y),
            ];
            const [R, inU] = [T, U].map((tree) => total(rest.map((s) => w[s] * tree[s].length)));
            const [before, after] = [T, U].map((tree) => cost(tree, { ...w, [z]: sum }));
            return { T, U, x, y, sum, rest, R, inU, before, after, d: U[z].length };
          }),
      ),
    ),
  claims: {
    unmoved: ({ rest, T, U }) => rest.every((s) => T[s].length === U[s].length),
    children: ({ T, x, y, d }) => T[x].length === d + 1 && T[y].length === d + 1,
    'cost-before': ({ before, R, sum, d }) => before === R + sum * (d + 1),
    'rest-after': ({ inU, R }) => inU === R,
    'new-leaf': ({ after, inU, sum, d }) => after - inU === sum * d,
    'cost-after': ({ after, R, sum, d }) => after === R + sum * d,
    end: ({ before, after, sum }) => before - after === sum,
    'same-depth': ({ T, x, d }) => T[x].length === d,
    'all-rise': ({ rest, T, U }) => rest.every((s) => T[s].length === U[s].length + 1),
    'free-leaf': ({ after, R }) => after === R,
    mean: ({ after, inU, sum, d }) => after - inU === (sum * d) / 2,
  },
};

const induction = {
  cases: () =>
    alphabets.flatMap(({ symbols, w: given, optimal, best }) => {
      const w = { ...given };
      return huffmanTrees(symbols, w).flatMap((H) => {
        // The symbols of the first merge are added to the tree last.
        const [x, y] = Object.keys(H).slice(-2);
        const fitting = optimal.filter((tree) => areSiblings(tree, x, y));
        const G = contracted(H, x, y);
        const smallerBest = bestCost(Object.keys(G), w);
        return (fitting.length > 0 ? fitting : [undefined]).map((T) => {
          const U = T && contracted(T, x, y);
          return { symbols, w, optimal, best, smallerBest, H, x, y, G, T, U };
        });
      });
    }),
  claims: {
    base: ({ symbols, H, w, best }) =>
      symbols.length > 2 || (height(H) === 1 && cost(H, w) === best),
    smaller: ({ G, w }) =>
      huffmanTrees(Object.keys(G), { ...w }).some((tree) =>
        Object.keys(G).every((s) => tree[s] === G[s]),
      ),
    'smaller-optimal': ({ G, w, smallerBest }) => cost(G, w) === smallerBest,
    best: ({ T }) => T !== undefined,
    compare: ({ G, U, w }) => cost(G, w) <= cost(U, w),
    lift: ({ H, G, T, U, w, x, y }) =>
      [cost(H, w) - cost(G, w), cost(T, w) - cost(U, w)].every((gap) => gap === w[x] + w[y]),
    'step-end': ({ H, T, w }) => cost(H, w) <= cost(T, w),
    end: ({ H, w, best }) => cost(H, w) === best,
    // If the step could assume its own conclusion, it would show that any tree at all is optimal.
    circular: ({ symbols, w, best }) => treesOf(symbols).every((tree) => cost(tree, w) === best),
    'every-tree': ({ optimal, x, y }) => optimal.every((tree) => areSiblings(tree, x, y)),
    'same-cost': ({ H, G, w }) => cost(H, w) === cost(G, w),
    'same-tree': ({ G, U }) => Object.keys(G).every((s) => G[s].length === U[s].length),
  },
};

/** Runs the algorithm on a real heap, and counts how many levels each operation moves an entry. */
function runWithHeap(weights) {
  const heap = [];
  const exchange = (i, j) => ([heap[i], heap[j]] = [heap[j], heap[i]]);
  const insert = (tree) => {
    let moves = 0;
    for (
      let i = heap.push(tree) - 1;
      i > 0 && heap[i].w < heap[(i - 1) >> 1].w;
      i = (i - 1) >> 1, moves++
    )
      exchange(i, (i - 1) >> 1);
    return moves;
  };
  const remove = () => {
    exchange(0, heap.length - 1);
    const tree = heap.pop();
    for (let i = 0, moves = 0; ; moves++) {
      const [next] = least(
        [i, 2 * i + 1, 2 * i + 2].filter((j) => j < heap.length),
        (j) => heap[j].w,
      );
      if (next === undefined || next === i) return { tree, moves };
      exchange(i, next);
      i = next;
    }
  };
  const filling = weights.map((w) => insert({ w, height: 0 }));
  const rounds = [];
  while (heap.length > 1) {
    const [size, second] = [heap.length, heap[1].w];
    const [a, b] = [remove(), remove()];
    const moves = [
      a.moves,
      b.moves,
      insert({ w: a.tree.w + b.tree.w, height: 1 + Math.max(a.tree.height, b.tree.height) }),
    ];
    rounds.push({ size, after: heap.length, moves, wasSorted: second === b.tree.w });
  }
  const n = weights.length;
  return {
    n,
    log: Math.log2(n),
    filling,
    rounds,
    moves: rounds.flatMap((round) => round.moves),
    root: heap[0],
  };
}

const time = {
  cases: () =>
    [...tuples([1, 2, 5], 4), ...times(30, (n) => times(n + 2, (i) => 2 ** (n - i + 1)))].map(
      runWithHeap,
    ),
  claims: {
    shrinks: ({ rounds }) => rounds.every(({ size, after }) => after === size - 1),
    rounds: ({ rounds, n }) => rounds.length === n - 1,
    size: ({ rounds, n }) => rounds.every(({ size }) => size <= n),
    height: ({ rounds, log }) => rounds.every(({ size }) => size.toString(2).length - 1 <= log),
    operation: ({ filling, moves, log }) => Math.max(...filling, ...moves) <= log,
    fill: ({ filling, n, log }) => total(filling) <= n * log,
    round: ({ rounds, log }) => rounds.every(({ moves }) => total(moves) <= 3 * log),
    'all-rounds': ({ moves, n, log }) => total(moves) <= 3 * n * log,
    end: ({ filling, moves, n, log }) => total([...filling, ...moves]) <= 4 * n * log,
    halves: ({ rounds, log }) => rounds.length <= 3 * log,
    root: ({ rounds }) => rounds.every(({ moves }) => Math.max(moves[0], moves[1]) <= 2),
    balanced: ({ root, log }) => root.height <= log + 1,
    sorted: ({ rounds }) => rounds.every(({ wasSorted }) => wasSorted),
  },
};

const isSchedule = (set) => subsets(set, 2).every(([a, b]) => a.f <= b.s || b.f <= a.s);
const timetables = [1, 2, 3, 4]
  .flatMap((size) =>
    subsets(
      subsets([0, 1, 2, 3, 4], 2).map(([s, f]) => ({ s, f })),
      size,
    ),
  )
  .flatMap((all) => {
    const schedules = allSubsets(all).filter(isSchedule);
    const optimal = least(schedules, (set) => -set.length);
    return least(all, ({ f }) => f).map((g) => ({
      all,
      g,
      schedules,
      optimal,
      most: optimal[0].length,
    }));
  });

const activityChoice = {
  cases: () =>
    timetables.flatMap(({ g, optimal, most }) =>
      optimal.map((S) => {
        const [p] = least(S, ({ f }) => f);
        return { g, most, S, p, kept: without(S, p), U: [...new Set([...without(S, p), g])] };
      }),
    ),
  claims: {
    'not-empty': ({ S }) => S.length > 0,
    earlier: ({ g, p }) => g.f <= p.f,
    others: ({ kept, p }) => kept.every(({ s }) => s >= p.f),
    room: ({ kept, g }) => kept.every(({ s }) => s >= g.f),
    valid: ({ U }) => isSchedule(U),
    size: ({ U, S, kept, g }) => U.length === S.length && !kept.includes(g),
    end: ({ U, g, most }) => U.includes(g) && U.length === most,
    starts: ({ g, p }) => g.s <= p.s,
    add: ({ S, g }) => isSchedule([...new Set([...S, g])]),
    larger: ({ U, S }) => U.length > S.length,
    must: ({ p, g }) => p === g,
    shortest: ({ g, p }) => g.f - g.s <= p.f - p.s,
  },
};

const activitySubstructure = {
  cases: () =>
    timetables.flatMap(({ all, g, schedules, most }) => {
      const R = all.filter(({ s }) => s >= g.f);
      const inR = schedules.filter((set) => set.every((activity) => R.includes(activity)));
      return schedules
        .filter((S) => S.includes(g))
        .flatMap((S) =>
          inR.map((Q) => ({
            all,
            g,
            R,
            schedules,
            S,
            Q,
            P: without(S, g),
            U: [...new Set([...Q, g])],
            isOptimal: S.length === most,
          })),
        );
    }),
  claims: {
    within: ({ P, R }) => P.every((activity) => R.includes(activity)),
    'rest-valid': ({ P }) => isSchedule(P),
    valid: ({ U }) => isSchedule(U),
    size: ({ U, Q }) => U.length === Q.length + 1,
    larger: ({ U, S, Q, P }) => Q.length <= P.length || U.length > S.length,
    contradiction: ({ isOptimal, Q, P }) => !isOptimal || Q.length <= P.length,
    end: ({ isOptimal, Q, P }) => !isOptimal || (isSchedule(P) && Q.length <= P.length),
    'at-least': ({ isOptimal, Q, P }) => !isOptimal || Q.length < P.length,
    union: ({ schedules, Q }) =>
      schedules.every((other) => isSchedule([...new Set([...Q, ...other])])),
    everything: ({ all, R }) => R.length === all.length - 1,
    unique: ({ isOptimal, Q, P }) =>
      !isOptimal || Q.length < P.length || Q.every((activity) => P.includes(activity)),
  },
};

/** With whole weights and a whole capacity, some optimal load takes whole amounts. */
const knapsacks = [1, 2, 3]
  .flatMap((size) =>
    multisets(
      tuples([1, 2], 2)
        .concat([[3, 1]])
        .map(([w, r]) => ({ w, r })),
      size,
    ),
  )
  .flatMap((items) =>
    [1, 2, 4].map((W) => {
      const isLoad = (load, room = W) =>
        total(load) <= room && load.every((amount, i) => amount >= 0 && amount <= items[i].w);
      const worth = (load) => total(load.map((amount, i) => amount * items[i].r));
      const loads = tuples([0, 1, 2, 3], items.length).filter((load) => isLoad(load));
      return { items, W, isLoad, worth, loads, best: Math.max(...loads.map(worth)) };
    }),
  );

const knapsackChoice = {
  cases: () =>
    knapsacks.flatMap(({ items, W, isLoad, worth, loads, best }) =>
      least([...items.keys()], (i) => -items[i].r).flatMap((g) =>
        least(loads, (load) => -worth(load)).flatMap((L) => {
          const m = Math.min(items[g].w, W);
          const d = m - L[g];
          const outs = loads.filter(
            (out) => out[g] === 0 && total(out) === d && out.every((amount, i) => amount <= L[i]),
          );
          return (outs.length > 0 ? outs : [undefined]).map((out) => {
            const M = out && L.map((amount, i) => amount - out[i]).with(g, m);
            return { items, W, isLoad, worth, best, g, m, L, d, out, M };
          });
        }),
      ),
    ),
  claims: {
    'not-negative': ({ d }) => d >= 0,
    heavy: ({ L, m }) => total(L) >= m,
    enough: ({ L, g, d, out }) => total(L) - L[g] >= d && out !== undefined,
    valid: ({ isLoad, M, L }) => isLoad(M) && total(M) === total(L),
    lost: ({ worth, out, d, items, g }) => worth(out) <= d * items[g].r,
    value: ({ worth, M, L }) => worth(M) >= worth(L),
    end: ({ worth, M, best, g, m }) => M[g] === m && worth(M) === best,
    strict: ({ worth, M, L }) => worth(M) > worth(L),
    full: ({ L, W }) => total(L) === W,
    add: ({ isLoad, L, g, m }) => isLoad(L.with(g, m)),
    valuable: ({ items, g }) => items.every(({ w, r }) => w * r <= items[g].w * items[g].r),
    'no-gap': ({ d }) => d === 0,
  },
};

const knapsackSubstructure = {
  cases: () =>
    knapsacks.flatMap(({ items, W, isLoad, worth, loads, best }) =>
      [...items.keys()].flatMap((g) =>
        loads.flatMap((L) =>
          loads
            .filter((Q) => Q[g] === 0 && isLoad(Q, W - L[g]))
            .map((Q) => ({
              W,
              isLoad,
              worth,
              g,
              item: items[g],
              m: L[g],
              L,
              Q,
              P: L.with(g, 0),
              M: Q.with(g, L[g]),
              isOptimal: worth(L) === best,
            })),
        ),
      ),
    ),
  claims: {
    'rest-valid': ({ isLoad, P, W, m }) => isLoad(P, W - m),
    split: ({ worth, L, P, m, item }) => worth(L) === worth(P) + m * item.r,
    valid: ({ isLoad, M }) => isLoad(M),
    sum: ({ worth, M, Q, m, item }) => worth(M) === worth(Q) + m * item.r,
    better: ({ worth, M, L, Q, P }) => worth(Q) <= worth(P) || worth(M) > worth(L),
    contradiction: ({ isOptimal, worth, Q, P }) => !isOptimal || worth(Q) <= worth(P),
    end: ({ isOptimal, isLoad, worth, Q, P, W, m }) =>
      !isOptimal || (isLoad(P, W - m) && worth(Q) <= worth(P)),
    'at-least': ({ isOptimal, worth, Q, P }) => !isOptimal || worth(Q) < worth(P),
    whole: ({ isOptimal, isLoad, Q, g, item }) => !isOptimal || isLoad(Q.with(g, item.w)),
    full: ({ isOptimal, P, W, m }) => !isOptimal || total(P) === W - m,
    heavier: ({ worth, M, L }) => worth(M) <= worth(L) || total(M) > total(L),
  },
};

function reach(edges, from): Set<number> {
  const seen = new Set([from]);
  for (const vertex of seen)
    for (const { ends } of edges) if (ends.includes(vertex)) seen.add(ends[0]).add(ends[1]);
  return seen;
}
const spans = (edges) => edges.length === 3 && reach(edges, 0).size === 4;
const weightOf = (edges) => total(edges.map(({ w }) => w));

const cut = {
  // Every graph on four vertices with the weights 1 and 2. By symmetry, two ways to split it are enough.
  cases: () =>
    tuples([0, 1, 2], 6).flatMap((weights) => {
      const edges = subsets([0, 1, 2, 3], 2)
        .map((ends, i) => ({ ends, w: weights[i] }))
        .filter(({ w }) => w > 0);
      const minimal = least(subsets(edges, 3).filter(spans), weightOf);
      return [1, 2].flatMap((side) => {
        const crosses = ({ ends }) => ends[0] < side !== ends[1] < side;
        return least(edges.filter(crosses), ({ w }) => w).flatMap((e) => {
          const holdsClaim = minimal.some((tree) => tree.includes(e));
          return minimal
            .filter((T) => !T.includes(e))
            .flatMap((T) => {
              const path = T.filter((edge) => !reach(without(T, edge), e.ends[0]).has(e.ends[1]));
              const back = path.filter(crosses);
              return (back.length > 0 ? back : [undefined]).map((f) => ({
                crosses,
                holdsClaim,
                e,
                T,
                path,
                f,
                U: [...without(T, f), e],
              }));
            });
        });
      });
    }),
  claims: {
    cycle: ({ path, e }) => {
      const ends = [...path, e].flatMap((edge) => edge.ends);
      return ends.every((vertex) => ends.filter((other) => other === vertex).length === 2);
    },
    other: ({ f }) => f !== undefined,
    lighter: ({ e, f }) => e.w <= f.w,
    connected: ({ U }) => reach(U, 0).size === 4,
    spanning: ({ U }) => spans(U),
    weight: ({ U, T }) => weightOf(U) <= weightOf(T),
    minimum: ({ U, T, e }) => U.includes(e) && weightOf(U) === weightOf(T),
    end: ({ holdsClaim }) => holdsClaim,
    'any-edge': ({ T, e, crosses }) => T.filter(crosses).every((f) => spans([...without(T, f), e])),
    strict: ({ e, f }) => e.w < f.w,
    lightest: ({ path, e }) => path.every(({ w }) => e.w <= w),
    'one-crossing': ({ T, crosses }) => T.filter(crosses).length === 1,
  },
};

const finish = (order, job) =>
  total(order.slice(0, order.indexOf(job) + 1).map(({ length }) => length));
const lateness = (order, job) => Math.max(0, finish(order, job) - job.d);
const worst = (order) => Math.max(...order.map((job) => lateness(order, job)));
const inversions = (order) => subsets(order, 2).filter(([a, b]) => a.d > b.d).length;

const deadlines = {
  cases: () =>
    subsets([1, 2, 4, 7, 9], 3).flatMap((ds) =>
      tuples([1, 2, 3], 3).flatMap((lengths) => {
        const jobs = ds.map((d, i) => ({ d, length: lengths[i] }));
        const optimal = least(permutations(jobs), worst);
        const fewest = Math.min(...optimal.map(inversions));
        return permutations(jobs)
          .filter((S) => inversions(S) > 0)
          .flatMap((S) => {
            const places = [0, 1].filter((i) => S[i].d > S[i + 1].d);
            return (places.length > 0 ? places : [undefined]).map((i) => {
              const [p, q] = [S[i], S[i + 1]];
              return { jobs, fewest, best: worst(optimal[0]), S, p, q, U: S.toSpliced(i, 2, q, p) };
            });
          });
      }),
    ),
  claims: {
    adjacent: ({ p }) => p !== undefined,
    others: ({ jobs, p, S, U }) =>
      without(jobs, p).every((job) => lateness(U, job) <= lateness(S, job)),
    finish: ({ S, U, p, q }) => finish(U, p) === finish(S, q),
    lateness: ({ S, U, p, q }) => lateness(U, p) <= lateness(S, q),
    optimal: ({ S, U }) => worst(U) <= worst(S),
    fewer: ({ S, U }) => inversions(U) === inversions(S) - 1,
    contradiction: ({ fewest }) => fewest === 0,
    end: ({ jobs, best }) => worst(jobs) === best,
    'nobody-later': ({ jobs, S, U }) => jobs.every((job) => finish(U, job) <= finish(S, job)),
    'own-lateness': ({ S, U, p }) => lateness(U, p) <= lateness(S, p),
    strict: ({ S, U }) => worst(U) < worst(S),
    shorter: ({ p, q }) => q.length <= p.length,
    'one-swap': ({ U }) => inversions(U) === 0,
  },
};

export const CLAIMS = {
  'huffman-siblings': siblings,
  'huffman-contraction': contraction,
  'huffman-optimal': induction,
  'huffman-time': time,
  'activity-choice': activityChoice,
  'activity-substructure': activitySubstructure,
  'knapsack-choice': knapsackChoice,
  'knapsack-substructure': knapsackSubstructure,
  'cut-property': cut,
  'earliest-deadline': deadlines,
};
