import { describe, expect, test } from '@jest/globals';
import { CLAIMS } from './claims.fixture.js';
import { SHIPPED_PROOFS } from './index.js';

/** The line that brings in each name that the setting does not have. */
const INTRODUCED = {
  'huffman-siblings': { T: 'tree', p: 'deepest', U: 'first-swap', q: 'sibling', V: 'second-swap' },
  'huffman-contraction': { d: 'depth', R: 'rest' },
  'huffman-optimal': {
    H: 'built',
    x: 'built',
    y: 'built',
    G: 'smaller',
    T: 'best',
    U: 'best-smaller',
  },
  'huffman-time': {},
  'activity-choice': { S: 'best', p: 'first', U: 'swap' },
  'activity-substructure': { P: 'rest', Q: 'suppose', U: 'extended' },
  'knapsack-choice': { L: 'best', d: 'gap', M: 'swap' },
  'knapsack-substructure': { P: 'rest', Q: 'suppose', M: 'extended' },
  'cut-property': { T: 'tree', C: 'cycle', f: 'other', U: 'swap' },
  'earliest-deadline': { S: 'best', p: 'adjacent', q: 'adjacent', U: 'swap' },
};

/** These only name something or open a case, or state what no instance could refute. */
const CLAIMS_NOTHING = /^(Let|Among|Suppose|We use|Inductive step|The case|Joining)/;

/** The letters that stand alone, apart from the article and the O of O(n). */
const namesIn = (text: string): string[] =>
  text.match(/(?<![\p{L}'])(?![aAO])[a-zA-Z](?!\p{L})/gu) ?? [];

describe.each(Object.entries(SHIPPED_PROOFS))('%s', (id, { setting, claim, lines }) => {
  const sound = lines.filter((line) => !line.distractor);
  const fallacies = lines.filter((line) => line.distractor);
  const ancestorsOf = (line): string[] =>
    line.needs.flatMap((needed) => [
      needed,
      ...ancestorsOf(sound.find((other) => other.id === needed)),
    ]);
  const given = namesIn(`${setting} ${claim}`);

  test('each name is given, or is brought in by the line itself or one that it builds on', () => {
    const unknown = sound.flatMap((line) =>
      namesIn(line.text)
        .filter((name) => !given.includes(name))
        .filter((name) => ![line.id, ...ancestorsOf(line)].includes(INTRODUCED[id][name]))
        .map((name) => `${name} in ${line.id}`),
    );
    expect(unknown).toEqual([]);
    expect(Object.keys(INTRODUCED[id]).filter((name) => given.includes(name))).toEqual([]);
  });

  test('no line points at whatever stands before it', () => {
    const pointing =
      /^(So|Then|Thus|Hence|Therefore|Now|Also|But|And|It|They|Similarly)\b|\b(this|these|above|previous|similarly)\b/i;
    expect(lines.filter(({ text }) => pointing.test(text))).toEqual([]);
  });

  test('the last line builds on every other', () => {
    expect(new Set(ancestorsOf(sound.at(-1))).size).toBe(sound.length - 1);
  });

  test('each fallacy has feedback of its own, and is not given away by a new name or its length', () => {
    expect(new Set(fallacies.map(({ feedback }) => feedback)).size).toBe(fallacies.length);
    expect(fallacies.length).toBeGreaterThanOrEqual(4);
    const known = [...given, ...Object.keys(INTRODUCED[id])];
    expect(
      fallacies.flatMap(({ text }) => namesIn(text)).filter((name) => !known.includes(name)),
    ).toEqual([]);
    const meanLength = (some) => some.reduce((sum, { text }) => sum + text.length, 0) / some.length;
    expect(Math.abs(Math.log2(meanLength(fallacies) / meanLength(sound)))).toBeLessThan(0.5);
  });

  test('on small instances, every right line holds and every fallacy fails', () => {
    const { claims, cases } = CLAIMS[id];
    const all = cases();
    expect(all.length).toBeGreaterThan(50);
    const checked = lines.filter(
      (line) => line.distractor || line.id in claims || !CLAIMS_NOTHING.test(line.text),
    );
    expect(Object.keys(claims).sort()).toEqual(checked.map((line) => line.id).sort());
    const refuted = checked.filter((line) => !all.every(claims[line.id]));
    expect(refuted.map((line) => line.id)).toEqual(fallacies.map((line) => line.id));
  });
});
