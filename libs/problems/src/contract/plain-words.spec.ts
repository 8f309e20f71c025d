import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { openProblem } from '../registry.js';

const UNCLEAR = /\b(?:mend(?:s|ed|ing)?|slip(?:s|ped)?|carried|carr(?:y|ies) (?:from|through))\b/i;
const COMMENT = /\/\*[^]*?\*\/|(?<=^|\s)\/\/.*/g;
const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`[^`]*`/g;
const BETWEEN_TAGS = /(?<=[>}])[^<>{}=;()]+(?=<|\{)/g;

/** The source is read, because no sample of answers would bring out every message. */
function textsIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.tsx?$/.test(name) && !/\.(spec|fixture)\.|generated/.test(name))
    .flatMap((name) => {
      const source = readFileSync(join(folder, name), 'utf8').replace(COMMENT, '');
      const inTags = name.endsWith('.tsx') ? source.match(BETWEEN_TAGS) : null;
      return [...(source.match(STRING) ?? []), ...(inTags ?? [])];
    })
    .map((text) => text.replace(/\$\{[^}]*\}|--[\w-]+/g, ''))
    .filter((text) => /\w \w|^.[A-Z][a-z]/.test(text));
}

test.each(['libs/engine', 'libs/problems', 'libs/intake', 'apps/cli', 'apps/web'])(
  'no text in %s says "mend", "slip" or "carried"',
  (folder) => {
    const texts = textsIn(join(folder, 'src'));
    expect(texts.length).toBeGreaterThan(20);
    expect(texts.filter((text) => UNCLEAR.test(text))).toEqual([]);
  },
);

test.each([
  [{ kind: 'huffman-table', weights: [1, 2, 4] }, { weights: [0, 2, 4] }, /weight of 0/],
  [{ kind: 'huffman-code', weights: [1, 2, 4] }, { weights: [0, 2, 4] }, /weight 0/],
])('a convention is listed only if it can apply: %j', (problem, change, convention) => {
  expect(openProblem(problem).sheet.conventions.join(' ')).not.toMatch(convention);
  expect(openProblem({ ...problem, ...change }).sheet.conventions.join(' ')).toMatch(convention);
});
