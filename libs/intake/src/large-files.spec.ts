import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { times } from '#engine';
import { limitsOf } from './answer-limits.js';
import { madePlainInPlace, tableText } from './files/split-text.js';
import { readAnswerFile } from './read-answer-file.js';
import { workbook } from './styles.fixture.js';
import { huffman } from './tasks.fixture.js';
import { memberOfJson, readJson, writeJson, writeJsonWithList } from './write-json.js';

const task = huffman([1, 2, 4]);
const limits = limitsOf(task);

describe('a table with far too many rows', () => {
  // Reading this line would refuse the file for another reason.
  const unread = '1 '.repeat(5000);
  const rows = times(500, () => ['3 4', 3]);
  const code = (file) => readAnswerFile(task, file, limits).catch(({ issues }) => issues[0].code);

  test('is refused before its end is read', async () => {
    expect(await code(Buffer.from(`3 4,3\n${unread}`))).toBe('line-too-long');
    expect(await code(Buffer.from([...rows, unread].join('\n')))).toBe('too-many-rows');
    expect(await code(await workbook([...rows, [unread]]))).toBe('too-many-rows');
  });

  test('is not taken for one with many lines that are no rows', async () => {
    const file = Buffer.from(`${'# A note\n'.repeat(500)}weights,total\n3 4,3\n7,10`);
    expect((await readAnswerFile(task, file, limits)).rows).toHaveLength(2);
  });
});

describe('a large file whose bytes are given up', () => {
  test('has the same marks replaced, wherever its pieces end', () => {
    for (let shift = 0; shift < 20; shift++) {
      const text = `${' '.repeat(32 * 1024 - shift)}“a”\r\r\n│𠮷\r\nb\r`;
      expect(madePlainInPlace(Buffer.from(text)).toString()).toBe(tableText(text).text);
    }
  });

  test.each([
    ['\ufeffweights,total\r\n“3 4”,3\r7,10\r\n', true],
    ['{"rows": [\r\n["3 4", 3], ["7", 10]]}\r\n', false],
  ])('is read the same: %j', async (text, isChanged) => {
    const file = Buffer.from(text + ' '.repeat(2 ** 20));
    const given = Buffer.from(file);
    expect(await readAnswerFile(task, given, limits, () => undefined)).toEqual(
      await readAnswerFile(task, file, limits),
    );
    expect(given.equals(file)).toBe(!isChanged);
  });
});

describe('large JSON', () => {
  const record = fc.dictionary(fc.string(), fc.jsonValue({ stringUnit: 'binary' }));

  test('has a member copied out, whatever its texts hold', () => {
    const isSame = fc.property(record, (value) => {
      const whole = { ...value, tricky: { 'a":': '\\"},', tricky: [] }, last: '\\' };
      for (const [key, member] of Object.entries(whole))
        expect(Buffer.from(memberOfJson(writeJson(whole), key)).toString()).toBe(
          JSON.stringify(member),
        );
    });
    fc.assert(isSame, { seed: 1, numRuns: 30 });
  });

  test.each([{}, { note: 'é' }])('is written an item at a time, beside %j', (others) => {
    for (const items of [[], [{ a: '𠮷' }, 2]])
      expect(readJson(writeJsonWithList('items', items, others))).toEqual({ ...others, items });
  });
});
