import { seededRandom, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { codesOf, explaining, grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { clashingPairs, readings, sheetOf } from './oracle.fixture.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

const SEEDS = 12;
const kind = 'prefix-decode';
const codes = { a: '000', b: '001', c: '01', d: '1' };
const message = { kind, codes, bits: '0001100101' };

const variants = (options, count = SEEDS) =>
  times(count, (seed) => generateProblem(kind, `${seed}`, options));
const withText = (rows) => ({ rows, fields: { text: rows.flatMap((row) => row.symbol ?? []) } });
const lostRows = (result) => result.rows.filter(({ verdict }) => !/^c/.test(verdict));

/** Reads on soundly until the bits run out. */
function readOn(problem, offset: number) {
  const found = Object.entries<string>(problem.codes).find(([, code]) =>
    problem.bits.startsWith(code, offset),
  );
  if (!found) return [];
  const [symbol, code] = found;
  return [{ code, symbol }, ...readOn(problem, offset + code.length)];
}

test('0001100101 is addbc', () => {
  expect(grade(message, sheetOf('000:a 1:d 1:d 001:b 01:c', 'addbc'), 0).score).toBe(1);
  expect(openProblem(message).solve().answer.fields.text).toBe('addbc');
});

describe.each([{}, { size: 4, messageLength: 6 }, { k: 3, size: 7 }])(
  'a student on %j',
  (options) => {
    /** `slip` gives the rows from one place on, or nothing if it cannot happen there. */
    function expectOneRowLost(named: string[], slip) {
      let tried = 0;
      for (const problem of variants(options)) {
        const [right] = readings(problem.codes, problem.bits);
        let offset = 0;
        right.forEach((row, index) => {
          const rest = slip({ problem, row, offset, after: right.slice(index + 1) });
          offset += row.code.length;
          if (!rest) return;
          tried++;
          const answer = withText([...right.slice(0, index), ...rest]);
          const result = grade(problem, answer);
          explaining({ problem, answer: JSON.stringify(answer.rows), index }, () => {
            expect(lostRows(result)).toHaveLength(1);
            expect(named).toEqual(expect.arrayContaining(codesOf(result)));
          });
        });
      }
      expect(tried).toBeGreaterThan(SEEDS);
    }
    const cutAt =
      (change: number) =>
      ({ problem, row, offset }) => {
        const end = offset + row.code.length + change;
        if (end === offset || end > problem.bits.length) return undefined;
        return [{ ...row, code: problem.bits.slice(offset, end) }, ...readOn(problem, end)];
      };
    const otherThan = (problem, row) => {
      const [symbol, code] = Object.entries(problem.codes).find(([name]) => name !== row.symbol);
      return { code, symbol };
    };

    test('splits too early, and reads on from there', () => {
      expectOneRowLost(['split-too-early'], cutAt(-1));
    });

    test('splits too late, and reads on from there', () => {
      expectOneRowLost(['split-too-late'], cutAt(1));
    });

    test.each([1, -1])('loses the place by %i', (shift) => {
      const named = ['misread-bits', 'skipped-step', 'repeated-step', 'extra-row', 'blank'];
      expectOneRowLost(named, ({ problem, row, offset }) => {
        const rest = offset + shift < 0 ? [] : readOn(problem, offset + shift);
        return rest.length > 0 && rest[0].code !== row.code && rest;
      });
    });

    test('looks up the wrong symbol', () => {
      expectOneRowLost(['wrong-symbol'], ({ problem, row, after }) => [
        { ...row, symbol: otherThan(problem, row).symbol },
        ...after,
      ]);
    });

    test('misreads a codeword', () => {
      const named = ['misread-bits', 'skipped-step', 'repeated-step', 'extra-row'];
      expectOneRowLost(named, ({ problem, row, after }) => [otherThan(problem, row), ...after]);
    });

    test('skips a row', () => {
      expectOneRowLost(['skipped-step', 'blank', 'misread-bits'], ({ after }) => after);
    });

    test('repeats a row', () => {
      const named = ['repeated-step', 'extra-row', 'misread-bits'];
      expectOneRowLost(named, ({ row, after }) => [row, row, ...after]);
    });
  },
);

describe('one misread bit', () => {
  const long = {
    kind,
    codes: { A: '1', B: '001', C: '0101', D: '011', E: '0100', F: '000' },
    bits: '00001010000110100001010100111',
  };
  const SLIPS = {
    dropped: () => '',
    doubled: (bit) => bit + bit,
    flipped: (bit) => (bit === '0' ? '1' : '0'),
  };
  const misread = (problem, place, slip) => {
    const { bits } = problem;
    const read = bits.slice(0, place) + slip(bits[place]) + bits.slice(place + 1);
    const rows = readOn({ ...problem, bits: read }, 0);
    return { rows, leftover: read.slice(rows.map((row) => row.code).join('').length) };
  };
  const problems = [long, ...variants({}), ...variants({ k: 3, size: 7, messageLength: 5 })];

  test.each(Object.keys(SLIPS))('%s at any position costs at most one row', (name) => {
    for (const problem of problems) {
      for (let place = 0; place < problem.bits.length; place++) {
        const { rows, leftover } = misread(problem, place, SLIPS[name]);
        for (const table of leftover ? [rows, [...rows, { code: leftover }]] : [rows]) {
          const result = grade(problem, withText(table));
          explaining({ problem, place, table }, () => {
            expect(lostRows(result).length).toBeLessThanOrEqual(1);
            const units = result.rows.filter((row) => !row.optional).length + 1;
            expect(result.score).toBeGreaterThan(1 - 1 / units - 0.0001);
          });
        }
      }
    }
  });

  test('is named once, by its position', () => {
    const result = grade(long, withText(misread(long, 19, SLIPS.dropped).rows));
    expect(codesOf(result)).toEqual(['misread-bits']);
    expect(result.rows[5].cells.code.message).toContain('bit 20 were dropped');
    expect(result.score).toBeGreaterThan(0.94);
  });

  test('may be any other digit, among digits that are left over unwritten', () => {
    const problem = { kind, codes: { a: '0', b: '1', c: '200' }, bits: '120000' };
    expect(lostRows(grade(problem, sheetOf('1:b 200:c')))).toHaveLength(1);
  });

  test('does not hide a wrong symbol later on', () => {
    const { rows } = misread(long, 19, SLIPS.dropped);
    const result = grade(long, withText(rows.with(7, { ...rows[7], symbol: 'F' })));
    expect(codesOf(result)).toEqual(['misread-bits', 'wrong-symbol']);
  });
});

describe('decoding', () => {
  test('bits left over after a slip may be noted, at no further cost', () => {
    const problem = { ...message, bits: '1011000' };
    const { rows } = sheetOf('1:d 01:c 10:d');
    const result = grade(problem, withText([...rows, { code: '00' }]));
    expect(lostRows(result)).toHaveLength(1);
    expect(result.score).toBe(grade(problem, withText(rows)).score);
  });

  test('a skipped codeword and a late wrong split cost those two rows', () => {
    const codes = { A: '1', B: '010', C: '00', D: '011' };
    const answer = sheetOf('010:B 00:C 1:A 1:A 011:D 00:C 011:D 01:B 00:C 1:A');
    const result = grade({ kind, codes, bits: '00010001101100011010010' }, answer);
    expect(lostRows(result)).toHaveLength(2);
    expect(result.score).toBeGreaterThan(0.8);
  });

  test('a skipped row and a repeated one cost two rows, wherever they are', () => {
    for (const problem of variants({}, 4)) {
      const [right] = readings(problem.codes, problem.bits);
      for (let skipped = 0; skipped < right.length; skipped++) {
        const rest = right.toSpliced(skipped, 1);
        rest.forEach((row, index) => {
          const answer = withText(rest.toSpliced(index, 0, row));
          explaining({ problem, answer }, () =>
            expect(grade(problem, answer).score).toBeGreaterThan(9 / 11 - 0.0001),
          );
        });
      }
    }
  });

  test('all the bits in one row do not finish the table', () => {
    expect(grade(message, sheetOf('0001100101:b')).score).toBeLessThan(0.1);
  });

  test('stopping at bits that match nothing does not finish it either', () => {
    const problem = { kind, codes: { a: '00', b: '01', c: '10' }, bits: '0110000110' };
    expect(verdictsOf(grade(problem, sheetOf('0:b')))).toEqual([
      'wrong',
      ...Array(4).fill('missing'),
    ]);
  });

  test('a text does not carry from a table that stops early', () => {
    expect(grade(message, sheetOf('000:a 1:d')).fields.text.verdict).toBe('wrong');
  });

  test('codewords in an arbitrary order earn little', () => {
    const random = seededRandom('guesses');
    const scores = variants({}, 100).map((problem) => {
      const entries = Object.entries(problem.codes).map(([symbol, code]) => ({ code, symbol }));
      return grade(problem, withText(times(10, () => random.pick(entries)))).score;
    });
    expect(scores.reduce((sum, score) => sum + score) / scores.length).toBeLessThan(0.3);
  });

  test('a tree keeps the place of an unused branch', () => {
    const problem = { kind, codes: { a: '0', b: '11' }, bits: '0 11', show: 'tree' };
    expect(openProblem(problem).sheet.figures[0].nodes).toEqual([
      { symbol: 'a', children: [] },
      { children: [] },
      { symbol: 'b', children: [] },
      { children: [1, 2] },
      { children: [0, 3] },
    ]);
  });
});

describe('is it prefix-free', () => {
  const ask = 'prefix-free';

  test('has the same sheet, but for the code, whatever the answer', () => {
    const blanked = (words) =>
      JSON.stringify(openProblem({ kind, codes: words }).sheet).replaceAll(`"${words.a}"`, '');
    expect(blanked({ ...codes, a: '0110' })).toBe(blanked({ ...codes, a: '0000' }));
  });

  test('earns nothing for a blank pair without a right yes', () => {
    const score = (fields) => grade({ kind, codes }, { rows: [], fields }).score;
    expect([{}, { prefixFree: 'no' }, { pair: 'none' }].map(score)).toEqual([0, 0, 0]);
    expect(score({ prefixFree: 'yes', pair: 'a b' })).toBe(0.5);
  });

  test('does not call the pair blank after a wrong yes, where the sheet asks for none', () => {
    const problem = { kind, codes: { A: '0', B: '01', C: '11' } };
    const result = grade(problem, { rows: [], fields: { prefixFree: 'yes' } });
    expect(codesOf(result)).toEqual(['missed-clash']);
    expect(result.score).toBe(0);
  });

  test('takes symbols that look like codewords as symbols', () => {
    const problem = { kind, codes: { 0: '1', 1: '01', 2: '10' } };
    const score = (pair) => grade(problem, { rows: [], fields: { prefixFree: 'no', pair } }).score;
    expect(['0 2', '0 1'].map(score)).toEqual([1, 0.5]);
  });

  test('is so in about a quarter of the variants, unless the option says', () => {
    const sound = (options) =>
      variants({ ask, ...options }, 200).filter((p) => clashingPairs(p.codes).length === 0).length;
    expect(Math.abs(sound({}) - 50)).toBeLessThan(16);
    expect([sound({ prefixFree: 'yes' }), sound({ prefixFree: 'no' })]).toEqual([200, 0]);
  });

  test('gives a guess less than half marks on average, and names comparing the ends', () => {
    const random = seededRandom('pairs');
    const problems = variants({ ask }, 100);
    const anyPair = ({ codes }) => random.shuffled(Object.keys(codes)).slice(0, 2);
    for (const guess of [
      () => ({ prefixFree: 'yes' }),
      (p) => ({ prefixFree: 'no', pair: anyPair(p) }),
    ]) {
      const scores = problems.map(
        (problem) => grade(problem, { rows: [], fields: guess(problem) }).score,
      );
      expect(scores.reduce((sum, score) => sum + score) / scores.length).toBeLessThan(0.5);
    }
    const fields = { prefixFree: 'no', pair: 'c b' };
    expect(grade({ kind, codes }, { rows: [], fields }).wrongRule).toBe('suffix-not-prefix');
  });

  test('shows up a student who compares the ends of codewords', () => {
    for (const problem of variants({ ask, prefixFree: 'yes' })) {
      const words = Object.values<string>(problem.codes);
      expect(words.some((a) => words.some((b) => a !== b && b.endsWith(a)))).toBe(true);
    }
  });
});

test.each([
  { size: 2 },
  { size: 2, ask: 'prefix-free' },
  { size: 4, k: 5, ask: 'prefix-free' },
  { size: 1000, messageLength: 1000, show: 'tree' },
  { size: 1000, ask: 'prefix-free' },
])('generates %j', (options) => {
  const [problem] = variants(options, 1);
  expect(grade(problem, openProblem(problem).reference().solution, 0).score).toBe(1);
});

test.each([
  [{ ...message, bits: '000100' }, /end inside a codeword: "00", from bit 5/],
  [{ kind, codes: { a: '0', b: '10' }, bits: '0110' }, /No codeword matches "11", from bit 2/],
  [{ ...message, bits: '1x1' }, /No codeword matches/],
  [{ ...message, bits: ' ' }, /nothing to decode/],
  [{ ...message, bits: '1'.repeat(1001) }, /at most 1,000 codewords/],
  [{ ...message, codes: { ...codes, e: '10' } }, /d = 1 is the start of e = 10/],
  [{ kind, codes: { a: 0, b: 1 } }, /in quotes/],
  [{ kind, codes: { a: '0' } }, /at least 2 symbols/],
  [{ kind, codes: { a: '0', 'a ': '1' } }, /used twice/],
  [{ kind, codes: JSON.parse('{"a": "0", "b": "10", "__proto__": "11"}') }, /cannot be named/],
  [{ kind, codes, show: 'tree' }, /give away/],
])('refuses problem %#', (problem, reason) => {
  expect(() => openProblem(problem)).toThrow(reason);
});

test.each([
  [{ prefixFree: 'no' }, /only with ask/],
  [{ ask: 'prefix-free', messageLength: 4 }, /only with ask/],
  [{ ask: 'prefix-free', show: 'tree' }, /give away/],
])('refuses the options %j', (options, reason) => {
  expect(() => variants(options, 1)).toThrow(reason);
});

test('the checks catch a spoiled solution', () => {
  const holds = (json, fields) => {
    const problem = problemSchema.parse(json);
    const worked = solve(problem);
    const spoiled = { ...worked, fields: { ...worked.fields, ...fields } };
    return verify(problem, spoiled).every((check) => check.holds);
  };
  const clashing = { codes: { ...codes, e: '10' } };
  expect(holds({ codes, bits: '011' }, {})).toBe(true);
  expect(holds({ codes, bits: '011' }, { text: ['d', 'c'] })).toBe(false);
  expect(holds({ codes }, { prefixFree: false })).toBe(false);
  expect(holds(clashing, { prefixFree: true, pair: [] })).toBe(false);
  expect(holds(clashing, { pair: ['a', 'e'] })).toBe(false);
});
