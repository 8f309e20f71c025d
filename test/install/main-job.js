import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';

const PATIENCE_MS = 180_000;
const ADMIN_TOKEN = randomBytes(24).toString('hex');
// Nothing else is inherited: a developer's DATABASE_URL must never reach a test.
const env = { PATH: process.env.PATH, STEPMARK_ADMIN_TOKEN: ADMIN_TOKEN };

/** Uses the command `bin` in the empty folder `cwd`: offline, as a server, and through a backup. */
export async function useInstalled(bin, cwd) {
  const run = (args, input) => execFileSync(bin, args, { cwd, env, input, encoding: 'utf8' });
  const problem = run(['generate', 'huffman-table', '--seed', '1']);
  assert.ok(JSON.parse(run(['solve', '-', '--json'], problem)).answer.rows.length > 0);

  const courseId = await serving(bin, cwd, [], async (url) => {
    await checkPages(url);
    return gradeHomework(caller(url));
  });
  run(['backup', 'stepmark.backup']);
  run(['restore', 'stepmark.backup', '--data', 'restored']);
  await serving(bin, cwd, ['--data', 'restored'], async (url) => {
    const { students } = await caller(url)('GET', `/courses/${courseId}/gradebook`);
    assert.equal(students[0].points, 10);
  });
}

async function serving(bin, cwd, flags, use) {
  const server = spawn(bin, ['serve', '--port', '0', ...flags], {
    cwd,
    env,
    timeout: PATIENCE_MS,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  let result;
  try {
    result = await use(await addressOf(server));
  } finally {
    server.kill('SIGTERM');
    await exited;
  }
  assert.equal(server.exitCode, 0);
  return result;
}

async function addressOf({ stdout }) {
  for await (const line of createInterface(stdout)) {
    const url = /running at (http:\S+)/.exec(line)?.[1];
    if (url) return url;
  }
  throw new Error('Stepmark did not start.');
}

function caller(url) {
  return async (method, path, body, token = ADMIN_TOKEN) => {
    const headers = { authorization: `Bearer ${token}` };
    const request = {
      method,
      headers,
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    };
    return JSON.parse(await textOf(`${url}/api/v1${path}`, request));
  };
}

async function textOf(url, request) {
  const response = await fetch(url, request);
  const text = await response.text();
  assert.ok(response.ok, `${url}: ${response.status} ${text}`);
  return text;
}

async function checkPages(url) {
  const assets = (await textOf(`${url}/`)).match(/assets\/[^"]+/g) ?? [];
  assert.ok(
    assets.some((path) => path.endsWith('.js')),
    'The web app names no script.',
  );
  for (const path of [...assets, 'health', 'docs', 'docs/swagger-ui-bundle.js', 'openapi.json']) {
    assert.notEqual(await textOf(`${url}/${path}`), '');
  }
}

async function gradeHomework(call) {
  const { id } = await call('POST', '/courses', { name: 'Algorithms', timeZone: 'UTC' });
  const student = { name: 'Student 1', email: 'student1@example.edu', role: 'student' };
  const member = await call('POST', `/courses/${id}/members`, student);
  const { token } = await call('POST', `/courses/${id}/members/${member.id}/tokens`);
  const problems = [{ kind: 'huffman-table', points: 10 }];
  const set = await call('POST', `/courses/${id}/problem-sets`, { title: 'Homework 1', problems });

  let { status } = await call('POST', `/problem-sets/${set.id}/publish`);
  while (status === 'preparing') {
    await delay(100);
    ({ status } = await call('GET', `/problem-sets/${set.id}`));
  }
  assert.equal(status, 'published');

  const { items } = await call('GET', `/problem-sets/${set.id}/variants`, undefined, token);
  const { answer } = await call('GET', `/variants/${items[0].id}/solution`);
  // An answer this long is marked in the pool, whose threads load files of their own.
  const file = JSON.stringify(answer).padEnd(100_000);
  const { grade } = await call('POST', `/variants/${items[0].id}/submissions`, file, token);
  assert.equal(grade.score, 1);
  return id;
}
