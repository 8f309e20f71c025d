import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { Cipher } from './cipher.js';
import { keySource } from './key-source.js';

const cipher = new Cipher('k'.repeat(32));

test('a secret opens only with its key and for its purpose, and never seals the same twice', () => {
  const sealed = cipher.seal('webhook:1', 'sécret');
  expect(new Cipher('k'.repeat(32)).open('webhook:1', sealed)).toBe('sécret');
  expect(cipher.open('webhook:2', sealed)).toBeUndefined();
  expect(new Cipher('x'.repeat(32)).open('webhook:1', sealed)).toBeUndefined();
  expect(cipher.seal('webhook:1', 'sécret')).not.toBe(sealed);
});

test('a sealed text that was altered or cut does not open', () => {
  const sealed = cipher.seal('p', 'secret');
  const altered = [...sealed.slice(0, -1)].map(
    (letter, at) => sealed.slice(0, at) + (letter === 'A' ? 'B' : 'A') + sealed.slice(at + 1),
  );
  for (const text of [...altered, sealed.slice(0, -6), ''])
    expect(cipher.open('p', text)).toBeUndefined();
});

test('those who make the key file at the same time all end up with one key', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'stepmark-key-'));
  const keys = await Promise.all(
    Array.from({ length: 20 }, async () => {
      const source = keySource(undefined, folder);
      await source.create();
      return source.read();
    }),
  );
  const files = readdirSync(folder);
  rmSync(folder, { recursive: true });
  expect([...new Set(keys)]).toEqual([expect.stringMatching(/^[\da-f]{64}$/)]);
  expect(files).toEqual(['secret.key']);
});
