// Records what a release stores and replies, for test/operations/upgrading.spec.ts to open in later ones.
// Usage: node test/releases/record.js CHECKOUT, where CHECKOUT is that release, set up.
import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { withServer } from '../bench/server.js';
import { recordEveryKind } from './every-kind.js';
import { addAccount, addWebhook, adjust } from './term.js';

const ANSWERS = [
  {
    rows: [
      { weights: '7 3 2', total: 2 },
      { weights: '7 5', total: 8 },
      { weights: '12', total: 20 },
    ],
  },
  'weights;total\r\n7 3 2;2\r\n7 5;7\r\n12;19\r\n',
  { rows: [{ weights: '8 4', total: 8 }] },
];

// Made up for this recording, and stored with it.
const secretKey = randomBytes(32).toString('hex');

// The test LMS is in TypeScript, which Node 20 cannot import.
const bundle = new URL('../../node_modules/.cache/lms-course.mjs', import.meta.url);
await build({
  entryPoints: [fileURLToPath(new URL('lms-course.ts', import.meta.url))],
  outfile: fileURLToPath(bundle),
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
});
const { recordLmsCourse } = await import(bundle);

await withServer(process.argv[2], record, { STEPMARK_SECRET_KEY: secretKey });

async function record(server) {
  const { call, sql, published } = server;
  const course = `/courses/${(await call('POST', '/courses', { name: 'Algorithms', timeZone: 'Europe/Berlin' })).id}`;
  const tokens = [];
  for (const [index, role] of ['instructor', 'student', 'student', 'student'].entries()) {
    const member = { name: `Member ${index}`, email: `member${index}@example.edu`, role };
    const { id } = await call('POST', `${course}/members`, member);
    tokens.push((await call('POST', `${course}/members/${id}/tokens`)).token);
  }
  const account = await addAccount(server, course);
  const webhook = await addWebhook(server, course);
  const problems = [
    { problem: { kind: 'huffman-table', weights: [7, 1, 3, 1] }, points: 6 },
    { kind: 'activity-selection', options: { size: 5 }, points: 2.5 },
  ];
  await call('POST', `${course}/problem-sets`, { title: 'A draft', problems });
  const set = await published(course, {
    title: 'Homework 1',
    problems,
    dueAt: '2099-01-01T00:00Z',
    maxAttempts: 4,
    carriedCredit: 0.5,
    feedback: 'first-wrong-row',
  });

  const reads = ['members', 'problem-sets', 'gradebook', 'audit', 'reviews'].map((part) => [
    tokens[0],
    `${course}/${part}`,
  ]);
  reads.push([tokens[0], set], [tokens[0], `${set}/submissions`]);
  for (const [index, token] of tokens.slice(1).entries()) {
    const [variant] = (await call('GET', `${set}/variants`, undefined, token)).items;
    const submissions = `/variants/${variant.id}/submissions`;
    for (const answer of ANSWERS.slice(0, [3, 1, 0][index]))
      await call('POST', submissions, answer, token);
    reads.push(
      [token, '/me'],
      [token, `${set}/variants`],
      [token, submissions],
      [tokens[0], `/variants/${variant.id}/solution`],
    );
  }
  reads.push(...(await adjust(server, course, set, tokens)));
  reads.push(...(await recordEveryKind(server)));
  const { lms, reads: lmsReads } = await recordLmsCourse(server.url, server.adminToken);
  reads.push(...lmsReads);
  const replies = [];
  for (const [token, path] of reads)
    replies.push({ token, path, body: await call('GET', path, undefined, token) });

  const tables = {};
  for (const { tablename } of await sql(
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public'`,
  )) {
    tables[tablename] = (await sql(`SELECT to_json(t) AS row FROM ${tablename} t`)).map(
      ({ row }) => row,
    );
  }
  const last = tables._prisma_migrations
    .map((row) => row.migration_name)
    .sort()
    .at(-1);
  writeFileSync(
    new URL(`${last}.json`, import.meta.url),
    `${JSON.stringify({ tables, replies, secretKey, account, webhook, lms })}\n`,
  );
}
