import { leastMergeCost, permutations, subsets, total } from '../../common/brute-force.fixture.js';

export const HEURISTICS = [
  ...['shortest-first', 'earliest-start', 'fewest-conflicts', 'least-idle'].map((heuristic) => ({
    heuristic,
  })),
  ...['highest-value', 'lightest', 'best-ratio'].map((heuristic) => ({ heuristic })),
  ...['highest-value', 'lightest'].map((heuristic) => ({ heuristic, fractional: true })),
  ...['unpadded-merge', 'largest-coin', 'weighted-earliest-finish', 'weighted-highest-value'].map(
    (heuristic) => ({ heuristic }),
  ),
  ...['shortest-job', 'least-slack', 'lru', 'dijkstra-negative'].map((heuristic) => ({
    heuristic,
  })),
];

const FAMILIES = [
  { names: /merge/, columns: ['weight'], run: merges },
  { names: /coin/, columns: ['coin'], given: 'amount', run: coins },
  { names: /^weighted/, columns: ['start', 'finish', 'value'], run: activities },
  { names: /job|slack/, columns: ['length', 'deadline'], run: jobs },
  { names: /lru/, columns: ['page'], given: 'cacheSize', run: caching },
  { names: /dijkstra/, columns: ['from', 'to', 'weight'], run: paths },
  { names: /value|lightest|ratio/, columns: ['weight', 'value'], given: 'capacity', run: knapsack },
  { names: /./, columns: ['start', 'finish'], run: activities },
];

export const familyOf = ({ heuristic }) => FAMILIES.find(({ names }) => names.test(heuristic));
export const columnsOf = (problem): string[] => familyOf(problem).columns;

/** The field that holds the number which an instance has besides its rows, if there is one. */
export function givenField(problem, value) {
  const { given } = familyOf(problem);
  return given ? { [given]: value } : {};
}

const allSubsets = (items) => [...Array(items.length + 1).keys()].flatMap((n) => subsets(items, n));
const tidy = (value: number) => Number(value.toFixed(6));

/** What the heuristic gets under each tie-break, and the optimum, by plain enumeration. */
export function bruteForce(problem, rows, given): { results: number[]; optimal: number } {
  const { results, optimal } = familyOf(problem).run(problem, rows, given);
  return { results: [...new Set<number>(results.map(tidy))], optimal: tidy(optimal) };
}

function activities({ heuristic, touching }, rows) {
  const before = (a, b) => (touching === 'clash' ? a.finish < b.start : a.finish <= b.start);
  const fit = (a, b) => before(a, b) || before(b, a);
  const worth = ({ value = 1 }) => value;
  const outcomes = (left, freeFrom) => {
    if (left.length === 0) return [0];
    const apart = (a) => left.filter((b) => a !== b && fit(a, b));
    const badness = {
      'shortest-first': (a) => a.finish - a.start,
      'earliest-start': (a) => a.start,
      'least-idle': (a) => a.start - freeFrom,
      'fewest-conflicts': (a) => -apart(a).length,
      'weighted-earliest-finish': (a) => a.finish,
      'weighted-highest-value': (a) => -a.value,
    }[heuristic];
    const picks = left.filter((a) => left.every((b) => badness(a) <= badness(b)));
    return [
      ...new Set(picks.flatMap((a) => outcomes(apart(a), a.finish).map((n) => n + worth(a)))),
    ];
  };
  const schedules = allSubsets(rows).filter((set) => subsets(set, 2).every(([a, b]) => fit(a, b)));
  return {
    results: outcomes(rows, 0),
    optimal: Math.max(...schedules.map((set) => total(set.map(worth)))),
  };
}

function knapsack({ heuristic, fractional }, rows, capacity) {
  const badness = {
    'highest-value': (item) => -item.value,
    lightest: (item) => item.weight,
    'best-ratio': (item) => (item.weight === 0 ? -Infinity : -item.value / item.weight),
  }[heuristic];
  const pack = (order) => {
    let [room, value] = [capacity, 0];
    for (const item of order) {
      const share = item.weight <= room ? 1 : fractional ? room / item.weight : 0;
      [room, value] = [Math.max(room - share * item.weight, 0), value + share * item.value];
    }
    return value;
  };
  const orders = permutations(rows);
  const legal = orders.filter((order) =>
    subsets(order, 2).every(([a, b]) => badness(a) <= badness(b)),
  );
  return { results: legal.map(pack), optimal: Math.max(...orders.map(pack)) };
}

function merges({ k = 3 }, rows) {
  const weights = rows.map((row) => row.weight);
  let cost = 0;
  for (const list = [...weights]; list.length > 1; cost += list.at(-1)) {
    list.push(total(list.sort((a, b) => a - b).splice(0, k)));
  }
  return { results: [cost], optimal: leastMergeCost(weights, k) };
}

function coins(_problem, rows, amount) {
  const kinds = [1, ...rows.map(({ coin }) => coin)];
  let count = 0;
  for (let left = amount; left > 0; count++)
    left -= Math.max(...kinds.filter((coin) => coin <= left));
  let optimal = 0;
  for (let sums = [0]; !sums.includes(amount); optimal++) {
    sums = [...new Set(sums.flatMap((sum) => kinds.map((coin) => sum + coin)))];
  }
  return { results: [count], optimal };
}

function jobs({ heuristic }, rows) {
  const badness = ({ length, deadline }) =>
    heuristic === 'shortest-job' ? length : deadline - length;
  const worst = (order) => {
    let time = 0;
    return Math.max(0, ...order.map(({ length, deadline }) => (time += length) - deadline));
  };
  const orders = permutations(rows);
  const legal = orders.filter((order) =>
    subsets(order, 2).every(([a, b]) => badness(a) <= badness(b)),
  );
  return { results: legal.map(worst), optimal: Math.min(...orders.map(worst)) };
}

function caching(_problem, rows, size) {
  // The cache lists its pages from the least recently used on.
  const misses = ([row, ...later], cache, mayEvict) => {
    if (!row) return 0;
    const isHit = cache.includes(row.page);
    const gone = isHit || cache.length < size ? [row.page] : mayEvict(cache);
    const after = (out) =>
      misses(later, [...cache.filter((page) => page !== out), row.page], mayEvict);
    return Number(!isHit) + Math.min(...gone.map(after));
  };
  return {
    results: [misses(rows, [], (cache) => cache.slice(0, 1))],
    optimal: misses(rows, [], (cache) => cache),
  };
}

function paths(_problem, rows) {
  const walks = [{ seen: ['S'], lengths: [0] }];
  let hasNegativeCycle = false;
  for (const { seen, lengths } of walks) {
    for (const { to, weight } of rows.filter(({ from }) => from === seen.at(-1))) {
      const length = lengths.at(-1) + weight;
      if (!seen.includes(to)) walks.push({ seen: [...seen, to], lengths: [...lengths, length] });
      else hasNegativeCycle ||= length < lengths[seen.indexOf(to)];
    }
  }
  const complete = walks
    .filter(({ seen }) => seen.at(-1) === 'T')
    .map(({ lengths }) => lengths.at(-1));
  // An instance that is not allowed is no counterexample.
  if (hasNegativeCycle || complete.length === 0) return { results: [0], optimal: 0 };
  const settle = (settled) => {
    if ('T' in settled) return [settled.T];
    const offers = rows.filter(({ from, to }) => from in settled && !(to in settled));
    const nearest = Math.min(...offers.map(({ from, weight }) => settled[from] + weight));
    return offers
      .filter(({ from, weight }) => settled[from] + weight === nearest)
      .flatMap(({ to }) => settle({ ...settled, [to]: nearest }));
  };
  return { results: settle({ S: 0 }), optimal: Math.min(...complete) };
}

/** The results that a student may claim for the heuristic; none if it is no counterexample. */
export function losingResults(problem, { results, optimal }): number[] {
  if (problem.loses === 'all' && results.includes(optimal)) return [];
  return results.filter((result) => result !== optimal);
}

/** A small instance, full of ties, zero weights and zero lengths. */
export function randomInstance(problem, random, size = random.between(2, 5)) {
  const columns = columnsOf(problem);
  const rows = Array.from({ length: size }, () => {
    const [first, second] = [random.between(0, 6), random.between(0, 4)];
    const cells = {
      start: () => [first, first + second, random.between(0, 3)],
      coin: () => [first + 1],
      page: () => [first % 3],
      length: () => [first % 3, second],
      from: () => [random.pick([...'SSAAB']), random.pick([...'AABTTT']), first - 3],
    }[columns[0]]?.() ?? [first, second];
    return Object.fromEntries(columns.map((key, index) => [key, cells[index]]));
  });
  const [least, most] = { amount: [1, 14], cacheSize: [1, 3] }[familyOf(problem).given] ?? [0, 10];
  return { rows, given: familyOf(problem).given && random.between(least, most) };
}
