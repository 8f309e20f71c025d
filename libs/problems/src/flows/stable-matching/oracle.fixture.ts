import type { Oracle } from '../../contract/oracle.fixture.js';

const kind = 'stable-matching';

const likesMore = ({ receivers }, receiver, proposer, holder) => {
  const list = receivers[receiver];
  return list.includes(proposer) && (!holder || list.indexOf(proposer) < list.indexOf(holder));
};

/** Every table, where `pick` gives the free proposers who may go next. */
function tables(problem, pick, decide = likesMore, rows = [], held = {}) {
  const names = Object.keys(problem.proposers).sort();
  const nextOf = (name) =>
    problem.proposers[name][rows.filter((row) => row.proposer === name).length];
  const partnerOf = (name) => Object.keys(held).find((receiver) => held[receiver] === name);
  const free = names.filter((name) => !partnerOf(name) && nextOf(name));
  if (free.length === 0)
    return [{ rows, fields: { matching: names.map((name) => partnerOf(name) ?? '-') } }];
  return pick(free).flatMap((proposer) => {
    const receiver = nextOf(proposer);
    const accepted = decide(problem, receiver, proposer, held[receiver]);
    const after = accepted ? { ...held, [receiver]: proposer } : held;
    return tables(problem, pick, decide, [...rows, { proposer, receiver, accepted }], after);
  });
}
const first = (free) => free.slice(0, 1);
const deciding = (keeps) => (problem, random) =>
  tables(
    problem,
    first,
    (_problem, receiver, proposer, holder) =>
      !holder || keeps({ problem, random, receiver, proposer, holder }),
  )[0];
const pairedOff = (problem, partnerOf) => {
  const taken = [];
  const rows = Object.entries(problem.proposers).map(([proposer, list]) => {
    taken.push(partnerOf(list.filter((name) => !taken.includes(name))));
    return { proposer, receiver: taken.at(-1), accepted: true };
  });
  return { rows, fields: { matching: taken } };
};

const lists = (text) =>
  Object.fromEntries(text.split(' ').map(([name, , ...list]) => [name, list]));
const three = {
  kind,
  proposers: lists('A:xyz B:xyz C:yxz'),
  receivers: lists('x:BAC y:ACB z:ABC'),
};
const RIGHT = 'Axy Bxy Ayy Cyn Cxn Czy';
const written = (text, matching = 'y x z', more = {}) => ({
  rows: text.split(' ').map(([proposer, receiver, accepted, dropped]) => ({
    proposer,
    receiver,
    accepted,
    ...(dropped && { dropped }),
  })),
  fields: { matching, ...more },
});
const usual = ['proposer', 'receiver', 'accepted', 'matching'];

export const oracle: Oracle = {
  varieties: [{ size: 4, tieBreak: 'alphabetical' }],
  small: (random) => {
    const proposers = [...'ABC'].slice(0, random.between(2, 3));
    const receivers = [...random.pick(['xyz', 'ABC'])].slice(0, random.between(2, 3));
    const side = (names, others) =>
      Object.fromEntries(
        names.map((name) => [
          name,
          random.shuffled(others).slice(Number(random.between(0, 4) === 0)),
        ]),
      );
    return {
      kind,
      proposers: side(proposers, receivers),
      receivers: side(receivers, proposers),
      tieBreak: random.pick(['any', 'alphabetical']),
    };
  },
  optimum: () => undefined,
  legalAnswers: (problem) => tables(problem, problem.tieBreak === 'any' ? (free) => free : first),
  guessers: {
    'each takes the best one left': (problem) => pairedOff(problem, (left) => left[0]),
    'each takes anyone left': (problem, random) => pairedOff(problem, random.pick),
    'only first choices': ({ proposers }) => ({
      rows: Object.entries(proposers).map(([proposer, [receiver]]) => ({
        proposer,
        receiver,
        accepted: true,
      })),
    }),
  },
  wrongRules: {
    'the first offer is final': deciding(() => false),
    'a coin settles each clash': deciding(({ random }) => random.between(0, 1) === 0),
    'the lists are read backwards': deciding(
      ({ problem, receiver, proposer, holder }) => !likesMore(problem, receiver, proposer, holder),
    ),
  },
  pattern: (problem) =>
    tables(problem, first)[0]
      .rows.map(({ accepted }) => Number(accepted))
      .join(''),
  cases: [
    {
      code: 'not-free',
      answer: written('Axy Ayn Bxy Azy Cyy', 'z x y'),
      score: 6 / 7,
      byCells: 8 / 9,
    },
    {
      code: 'not-next-choice',
      answer: written('Axy Bxy Azy Cyy', 'z x y'),
      score: 6 / 7,
      byCells: 13 / 15,
    },
    {
      code: 'starts-again',
      answer: written('Axy Bxy Axn Ayy Cyn Cxn Czy'),
      score: 7 / 8,
      byCells: 11 / 12,
    },
    {
      code: 'not-first-free',
      problem: { ...three, tieBreak: 'alphabetical' },
      answer: written('Axy Bxy Cyy Ayy Cxn Czy'),
      score: 6 / 7,
      byCells: 19 / 21,
    },
    {
      code: 'accepted-worse',
      answer: written('Axy Bxy Ayy Cyy Azy', 'z x y'),
      score: 6 / 7,
      byCells: 17 / 18,
    },
    {
      code: 'refused-when-free',
      answer: written('Axn Bxy Ayy Cyn Cxn Czy'),
      score: 6 / 7,
      byCells: 20 / 21,
    },
    { code: 'stopped-early', answer: written(RIGHT.slice(0, -4)), score: 6 / 7 },
    { code: 'wrong-partner', answer: written(RIGHT, 'y x x'), score: 20 / 21 },
    { code: 'wrong-length', answer: written(RIGHT, 'y x'), score: 6 / 7 },
    {
      code: 'wrong-dropped',
      problem: { ...three, ask: [...usual, 'dropped'] },
      answer: written(RIGHT),
      score: 27 / 28,
    },
    {
      code: 'wrong-count',
      problem: { ...three, ask: [...usual, 'proposals'] },
      answer: written(RIGHT, 'y x z', { proposals: 4 }),
      score: 7 / 8,
    },
  ].map((one) => ({ problem: three, ...one })),
};
