import { times } from '#engine';
import type { Oracle } from '../contract/oracle.fixture.js';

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
  cases: [
    decoded('split-too-early', '00:a 01:c 1:d 001:b 01:c', 11 / 12),
    decoded('split-too-late', '0001:a 1:d 001:b 01:c', 11 / 12),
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
