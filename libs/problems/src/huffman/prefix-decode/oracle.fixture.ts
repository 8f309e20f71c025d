import { times } from '#engine';
import type { Oracle } from '../../contract/oracle.fixture.js';

const kind = 'prefix-decode';
type Codes = Record<string, string>;

/** Every way to cut the bits into codewords, without relying on the first match being right. */
export function readings(codes: Codes, bits: string): { code: string; symbol: string }[][] {
  if (bits === '') return [[]];
  return Object.entries(codes)
    .filter(([, code]) => bits.startsWith(code))
    .flatMap(([symbol, code]) =>
      readings(codes, bits.slice(code.length)).map((rest) => [{ code, symbol }, ...rest]),
    );
}

export function clashingPairs(codes: Codes): string[][] {
  const symbols = Object.keys(codes);
  return symbols.flatMap((a) =>
    symbols.filter((b) => a !== b && codes[b].startsWith(codes[a])).map((b) => [a, b]),
  );
}

/** Rows written as "000:a 1:d", with the text that they spell. */
export function sheetOf(table: string, text?: string) {
  const rows = table
    .split(' ')
    .map((row) => ({ code: row.split(':')[0], symbol: row.split(':')[1] }));
  return { rows, fields: { text: text ?? rows.map((row) => row.symbol).join('') } };
}

const message = { kind, codes: { a: '000', b: '001', c: '01', d: '1' }, bits: '0001100101' };
const sound = { kind, codes: message.codes };
const clashing = { kind, codes: { a: '00', b: '101', c: '01', d: '10' } };
const decoded = (code: string, table: string, score: number, text?: string) => ({
  code,
  problem: message,
  score,
  answer: sheetOf(table, text),
});
const judged = (code: string, problem, fields, score: number) => ({
  code,
  problem,
  score,
  answer: { rows: [], fields },
});

const entriesOf = ({ codes }) =>
  Object.entries<string>(codes).map(([symbol, code]) => ({ code, symbol }));
const withText = (rows) => ({ rows, fields: { text: rows.map((row) => row.symbol).join(' ') } });

/** Writes the rows that `rowAt` gives, moving on by each row's `step` or else by its codeword. */
const reading = (rowAt) => (problem, random) => {
  const [entries, rows] = [entriesOf(problem), []];
  for (let rest = problem.bits; rest !== '';) {
    const row = rowAt({ entries, rest, random, index: rows.length });
    if (!row) break;
    rows.push({ code: row.code, symbol: row.symbol });
    rest = rest.slice(row.step ?? row.code.length);
  }
  return withText(rows);
};
const matching = (entries, rest) => entries.find(({ code }) => rest.startsWith(code));
const pieceOf = (length: number, { entries, rest }) => ({
  code: rest.slice(0, length),
  symbol: (matching(entries, rest.slice(0, length)) ?? entries[0]).symbol,
});
const reversed = (bits: string) => [...bits].reverse().join('');
const inverted = (bits: string) => bits.replace(/[01]/g, (bit) => String(1 - Number(bit)));

/** Decodes soundly with every codeword changed, as far as that goes. */
const withCodewords = (change) =>
  reading(({ entries, rest }) =>
    matching(
      entries.map(({ code, symbol }) => ({ code: change(code), symbol })),
      rest,
    ),
  );

export const oracle: Oracle = {
  varieties: [
    { show: 'tree', size: 8, messageLength: 14 },
    { k: 3, messageLength: 5 },
    { size: 40, k: 12, show: 'tree' },
    { ask: 'prefix-free' },
    { ask: 'prefix-free', prefixFree: 'no', k: 3, size: 9 },
  ],
  small: (random) => {
    const word = () => times(random.between(1, 3), () => random.between(0, 1)).join('');
    const names = [...'abcd'].slice(0, random.between(2, 4));
    const asksBits = random.between(0, 2) > 0;
    let codes: Codes;
    do codes = Object.fromEntries(names.map((name) => [name, word()]));
    while (asksBits && clashingPairs(codes).length > 0);
    if (!asksBits) return { kind, codes };
    const bits = times(random.between(1, 6), () => codes[random.pick(names)]).join('');
    return { kind, codes, bits, show: random.pick(['table', 'tree']) };
  },
  optimum: () => undefined,
  legalAnswers: ({ codes, bits }) => {
    if (bits !== undefined) {
      return readings(codes, bits).flatMap((rows) =>
        ['', ' '].map((gap) => ({
          rows,
          fields: { text: rows.map((row) => row.symbol).join(gap) },
        })),
      );
    }
    const pairs = clashingPairs(codes).flatMap(([a, b]) => [
      `${a} ${b}`,
      `${b}, ${a}`,
      `${codes[a]} ${codes[b]}`,
      `${a} ${codes[b]}`,
      `${codes[a]} ${b}`,
    ]);
    const answers =
      pairs.length > 0
        ? pairs.map((pair) => ({ prefixFree: 'no', pair }))
        : [{ prefixFree: 'yes' }, { prefixFree: 'yes', pair: 'none' }];
    return answers.map((fields) => ({ rows: [], fields }));
  },
  layouts: [{ show: 'tree' }, { k: 3 }],
  guessers: {
    'codewords at random': reading(({ entries, random }) => random.pick(entries)),
    'the codewords in their own order': reading(
      ({ entries, index }) => entries[index % entries.length],
    ),
    'the shortest codeword throughout': reading(({ entries }) =>
      entries.reduce((a, b) => (b.code.length < a.code.length ? b : a)),
    ),
    'pieces of 2, 3, 2, 3': reading((place) => pieceOf(2 + (place.index % 2), place)),
    'any codeword with the right first bit': reading(({ entries, rest, random }) =>
      random.pick(entries.filter(({ code }) => code[0] === rest[0])),
    ),
    'three rows, and their text': reading(({ entries, rest, index }) =>
      index < 3 ? matching(entries, rest) : undefined,
    ),
  },
  wrongRules: {
    'pieces of three': reading((place) => pieceOf(3, place)),
    'the last bit is used again': reading(({ entries, rest }) => {
      const entry = matching(entries, rest);
      return entry && { ...entry, step: Math.max(1, entry.code.length - 1) };
    }),
    'a bit is dropped after each codeword': reading(({ entries, rest }) => {
      const entry = matching(entries, rest);
      return entry && { ...entry, step: entry.code.length + 1 };
    }),
    'left is 1': withCodewords(inverted),
    'paths from the leaf up': withCodewords(reversed),
    'from the right': (problem) =>
      withCodewords(String)({ ...problem, bits: reversed(problem.bits) }),
  },
  pattern: ({ codes, bits }) => String(readings(codes, bits)[0].map(({ code }) => code.length)),
  cases: [
    { ...decoded('split-too-early', '00:a 01:c 1:d 001:b 01:c', 5 / 6), byCells: 11 / 12 },
    { ...decoded('split-too-late', '0001:a 1:d 001:b 01:c', 4 / 5), byCells: 11 / 12 },
    decoded('misread-bits', '001:b 1:d 1:d 001:b 01:c', 11 / 12),
    decoded('wrong-symbol', '000:a 1:d 1:d 001:a 01:c', 11 / 12),
    decoded('wrong-text', '000:a 1:d 1:d 001:b 01:c', 5 / 6, 'adbc'),
    judged('missed-clash', clashing, { prefixFree: 'yes' }, 0),
    judged('false-clash', sound, { prefixFree: 'no', pair: 'a b' }, 0),
    judged('suffix-not-prefix', clashing, { prefixFree: 'no', pair: 'b c' }, 1 / 2),
    judged('wrong-pair', clashing, { prefixFree: 'no', pair: 'a c' }, 1 / 2),
    judged('not-a-pair', clashing, { prefixFree: 'no', pair: 'a b d' }, 1 / 2),
  ],
};
