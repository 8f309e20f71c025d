import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Classroom, ONE_SLIP } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { sharedServer } from '../support/shared-server.js';
import { until } from '../support/until.js';
import { ALLOW_LOOPBACK, receivers } from '../support/webhook-receiver.js';

const { site } = sharedServer();
const { unregistered } = receivers();

const RELEASES = new URL('../releases/', import.meta.url);
const migration = (name: string) =>
  readFileSync(new URL(`../../prisma/migrations/${name}/migration.sql`, import.meta.url), 'utf8');

/** Makes a database that is as the release left it. */
async function restore(database: string, tables: Record<string, Record<string, string>[]>) {
  await site.sql(`CREATE DATABASE ${database}`);
  const client = await site.connect(database);
  try {
    const [{ columns }] = await site.sql(`
      SELECT string_agg(attname || ' ' || format_type(atttypid, atttypmod), ', ' ORDER BY attnum) AS columns
      FROM pg_attribute WHERE attrelid = '_prisma_migrations'::regclass AND attnum > 0`);
    await client.query(`CREATE TABLE _prisma_migrations (${columns})`);
    for (const { migration_name: name, checksum } of tables._prisma_migrations) {
      // A released migration is never edited.
      expect(createHash('sha256').update(migration(name)).digest('hex')).toBe(checksum);
      await client.query(migration(name));
    }
    await client.query('SET session_replication_role = replica');
    for (const [table, rows] of Object.entries(tables)) {
      await client.query(
        `INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1)`,
        [JSON.stringify(rows)],
      );
    }
  } finally {
    await client.end();
  }
}

test.each(readdirSync(RELEASES).filter((file) => file.endsWith('.json')))(
  'what the release of %s stored opens whole, and work goes on',
  async (file) => {
    const {
      tables,
      replies,
      secretKey = '',
      account,
      webhook,
    } = JSON.parse(readFileSync(new URL(file, RELEASES), 'utf8'));
    const database = `release_${parseInt(file)}`;
    await restore(database, tables);
    const server = await site.serve({
      DATABASE_URL: site.databaseUrl(database),
      STEPMARK_SECRET_KEY: secretKey,
      ...ALLOW_LOOPBACK,
    });
    for (const { token, path, body } of replies) {
      expect({ path, body: await new Client(server.url, token).ok('GET', path) }).toMatchObject({
        path,
        body,
      });
    }

    const { token, body } = replies.find(({ path }) => path.endsWith('/variants'));
    const student = new Client(server.url, token);
    const { id, problemSetId } = body.items[0];
    expect(await student.ok('POST', `/variants/${id}/submissions`, ONE_SLIP)).toMatchObject({
      attempt: 4,
    });
    expect(await student.ok('GET', `/variants/${id}`)).toMatchObject({ score: 1, attemptsLeft: 0 });
    expect(
      (await server.administrator.post(`/problem-sets/${problemSetId}/unpublish`)).status,
    ).toBe(409);

    // The first release had neither passwords nor secrets.
    if (!account) return;
    expect((await new Client(server.url).post('/session', account)).status).toBe(201);
    const receiver = await unregistered(await Classroom.open(server.administrator));
    await server.administrator.ok('PATCH', webhook.path, { url: receiver.url, enabled: true });
    await until(
      'the stored events',
      async () => (await server.administrator.ok('GET', webhook.path)).pending === 0,
    );
    await server.administrator.ok('DELETE', webhook.path);
    receiver.secret = webhook.secret;
    // The event of the answer above, since the recorded ones expire.
    expect(receiver.events()).toContainEqual(
      expect.objectContaining({
        type: 'submission.graded',
        data: expect.objectContaining({ attempt: 4 }),
      }),
    );
  },
);
