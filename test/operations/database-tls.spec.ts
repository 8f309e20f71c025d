import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { CampusDatabase, expectHomeworkToWork } from '../support/campus-database.js';
import { sharedServer } from '../support/shared-server.js';
import { Site } from '../support/site.js';
import { until } from '../support/until.js';

// This server only lends its Postgres, which takes the campus roles over TLS alone.
const { site } = sharedServer({}, new Site());
const CLUSTER = join(site.data, 'postgres');
const AUTHORITY = join(site.folder, 'ca.crt');
const TRUSTED = `sslrootcert=${encodeURIComponent(AUTHORITY)}`;
let database: CampusDatabase;

/** Writes a key and a certificate to `path` with .key and .crt. */
function certify(path: string, name: string, ...more: string[]): void {
  const key = ['-newkey', 'rsa:2048', '-nodes', '-keyout', `${path}.key`];
  const args = ['req', '-x509', ...key, '-out', `${path}.crt`, '-subj', `/CN=${name}`, ...more];
  execFileSync('openssl', args, { stdio: 'pipe' });
}

/** The certificate names the host "localhost", and not its address. */
const byName = (of: CampusDatabase, query: string) =>
  `${of.url.replace('127.0.0.1', 'localhost')}?${query}`;

beforeAll(async () => {
  database = await CampusDatabase.create(site);
  certify(join(site.folder, 'ca'), 'Campus authority');
  const signed = ['-CA', AUTHORITY, '-CAkey', join(site.folder, 'ca.key')];
  certify(
    join(CLUSTER, 'server'),
    'localhost',
    ...signed,
    '-addext',
    'subjectAltName=DNS:localhost',
  );
  const { uid, gid } = statSync(CLUSTER);
  for (const name of ['server.key', 'server.crt']) {
    chownSync(join(CLUSTER, name), uid, gid);
    chmodSync(join(CLUSTER, name), 0o600);
  }
  const rules = ['host all stepmark', 'hostssl all all'];
  writeFileSync(
    join(CLUSTER, 'pg_hba.conf'),
    rules.map((rule) => `${rule} 127.0.0.1/32 scram-sha-256\n`).join(''),
  );
  await site.sql('ALTER SYSTEM SET ssl = on');
  await site.sql('SELECT pg_reload_conf()');
  await until('TLS', async () => (await site.sql('SHOW ssl'))[0].ssl === 'on');
});

test('with the certificate of a private authority, serving, backing up and restoring work', async () => {
  const url = byName(database, `sslmode=require&${TRUSTED}`);
  const server = await database.start(['serve', '--port', '0'], url).ready();
  await expectHomeworkToWork(server.administrator);
  const file = join(site.folder, 'tls.backup');
  expect(await database.run(['backup', file], url)).toMatchObject({ status: 0 });
  expect(await server.stop()).toBe(0);
  expect(server.output).not.toMatch(/warn/i);

  // This is the way for a certificate that lacks the host's name.
  const target = await CampusDatabase.create(site);
  const anyName = `${target.url}?uselibpqcompat=true&sslmode=verify-ca&${TRUSTED}`;
  expect(await target.run(['restore', file], anyName)).toMatchObject({ status: 0 });
  expect(await target.sql('SELECT FROM submissions')).toHaveLength(1);
});

test.each<[string, () => string, string]>([
  ['an unknown authority', () => byName(database, 'sslmode=require'), 'add sslrootcert='],
  ['another host name', () => `${database.url}?sslmode=require&${TRUSTED}`, 'use a host name'],
  ['a missing file', () => byName(database, `${TRUSTED}.gone`), 'Check the files'],
  ['no TLS', () => database.url, 'add sslmode=verify-full'],
])('%s is refused with the cause and the remedy', async (_, url, remedy) => {
  for (const args of [['worker'], ['backup', join(site.folder, 'never')]]) {
    const { status, output } = await database.run(args, url());
    expect([status, ...output.trim().split('\n')]).toEqual([
      1,
      expect.stringMatching(/^Cannot use the database at \S+: \w/),
      expect.stringContaining(remedy),
    ]);
    expect(output).not.toContain('secret');
  }
});
