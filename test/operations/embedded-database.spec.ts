import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { ONE_SLIP, RIGHT, homework } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { Site } from '../support/site.js';

const FOLDERS = (process.env.PATH ?? '').split(delimiter);
const WITHOUT_POSTGRES = FOLDERS.filter((folder) => !existsSync(join(folder, 'postgres')));

let site: Site;
let bin: string;
beforeEach(() => {
  site = new Site();
  bin = mkdtempSync(join(tmpdir(), 'stepmark bin '));
  // Under root, another account runs what is here.
  chmodSync(bin, 0o755);
});
afterEach(async () => {
  await site.remove();
  rmSync(bin, { recursive: true });
});

/** Puts a Postgres first on the path that has this version, and whose `initdb` says that it ran. */
function standIn(version: string, mode = 0o755) {
  writeFileSync(join(bin, 'postgres'), `#!/bin/sh\necho "postgres (PostgreSQL) ${version}"`, {
    mode,
  });
  writeFileSync(join(bin, 'initdb'), '#!/bin/sh\necho "The stand-in ran." >&2; exit 1', { mode });
  return { PATH: [bin, ...FOLDERS].join(delimiter) };
}

test('it is UTF8, on loopback and behind a password', async () => {
  await site.serve();
  const settings = `SELECT current_setting('server_encoding') AS encoding,
    current_setting('listen_addresses') AS addresses,
    (SELECT array_agg(DISTINCT auth_method) FROM pg_hba_file_rules) AS methods`;
  expect(await site.sql(settings)).toEqual([
    { encoding: 'UTF8', addresses: '127.0.0.1', methods: ['scram-sha-256'] },
  ]);
});

test('a Postgres 17 on the path is preferred', async () => {
  const server = site.run(
    ['serve', '--port', '0', '--data', site.data],
    standIn('17.4 (Debian 17.4-1)'),
  );
  expect(await server.exitStatus).toBe(1);
  expect(server.output).toContain('The stand-in ran.');
});

test.each([
  ['is older', '16.17', 0o755],
  ['is newer', '18.1', 0o755],
  ['cannot be run', '17.4', 0o644],
])('one that %s is passed over', async (_, version, mode) => {
  await site.serve(standIn(version, mode));
  expect(readFileSync(join(site.data, 'postgres', 'PG_VERSION'), 'utf8')).toBe('17\n');
});

test('data stays whole when Postgres joins the path and leaves it again', async () => {
  const without = { PATH: WITHOUT_POSTGRES.join(delimiter) };
  let server = await site.serve(without);
  const { student, variantId } = await homework(server.administrator);
  const stored = [(await student.submit(variantId, RIGHT)).body];

  for (const [settings, answer] of [
    [{}, ONE_SLIP],
    [without, RIGHT],
  ] as const) {
    await server.stop();
    server = await site.serve(settings);
    const returning = new Client(server.url, student.token);
    stored.push(await returning.ok('POST', `/variants/${variantId}/submissions`, answer));
    expect(await returning.all(`/variants/${variantId}/submissions`)).toMatchObject(stored);
  }
});
