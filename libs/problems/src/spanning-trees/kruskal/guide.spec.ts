import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');
const unindented = (code: string) => code.replace(/\s+/g, ' ').trim();

test('the guide to adding a kind quotes the code as it is', () => {
  const blocks = read('../../../../../docs/adding-a-kind.md').match(/(?<=```ts\n)[^]+?(?=```)/g);
  expect(blocks.length).toBeGreaterThan(0);
  for (const block of blocks) {
    const [, path, code] = /^\/\/ (\S+)\n([^]+)$/.exec(block);
    const source = unindented(read(`../../${path}`));
    for (const part of code.split('// …')) expect(source).toContain(unindented(part));
  }
});
