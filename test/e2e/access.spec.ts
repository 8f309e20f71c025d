import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { beforeAll, expect, test } from '@jest/globals';
import type { AuditEntry } from '#accounts';
import { RIGHT, homework } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { sharedServer } from '../support/shared-server.js';
import { type Routes, type Scene, pathOf, setScene } from './access/scene.js';

const { site, administrator } = sharedServer();

const ROUTES: Routes = {};
for (const file of readdirSync(new URL('access', import.meta.url)).sort()) {
  if (file.endsWith('-routes.ts')) Object.assign(ROUTES, (await import(`./access/${file}`)).routes);
}

let scene: Scene;
beforeAll(async () => {
  scene = await setScene(administrator());
});

test('every route has an entry in test/e2e/access', async () => {
  const response = await fetch(`${administrator().url}/openapi.json`);
  const { paths } = (await response.json()) as { paths: Record<string, object> };
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace('/api/v1', '')}`),
  );
  expect(routes.sort()).toEqual(Object.keys(ROUTES).sort());
});

test.each(Object.entries(ROUTES))('%s admits whom it should', async (route, entry) => {
  const { student, classmate, assistant, outsider, instructor } = scene;
  const { statuses, stranger = 401, body } = entry;
  const [method = '', template = ''] = route.split(' ');
  const path = pathOf(template, { ...scene.ids, ...(await entry.ids?.(scene)) });
  const strangers = [new Client(student.url), new Client(student.url, 'stm_unknown')];
  const callers = [...strangers, student, classmate, assistant, outsider, instructor];
  const expected = [stranger, stranger, ...statuses];

  // Inside a course, staff who have signed in have the rights of a member's token, and no more.
  if (stranger === 401 && /\{(course|set|variant|submission)Id\}/.test(template)) {
    callers.push(scene.signedInOutsider);
    expected.push(404);
    if (method === 'GET' || statuses[2] === 403) {
      callers.push(scene.signedInAssistant);
      expected.push(statuses[2]);
    }
  }
  const found = [];
  for (const caller of callers) found.push((await caller.send(method, path, body)).status);
  expect(found).toEqual(expected);
});

test.each(Object.keys(ROUTES).filter((route) => route.includes('{')))(
  '%s is 404 for an id that names nothing, or is none',
  async (route) => {
    const [method = '', template = ''] = route.split(' ');
    for (const id of ['00000000-0000-7000-8000-000000000000', '1', '%00', 'x'.repeat(500)]) {
      const reply = await administrator().send(
        method,
        template.replace(/\{\w+\}/g, id),
        ROUTES[route].body,
      );
      expect(reply.body).toMatchObject({ status: 404 });
    }
  },
);

test('lists hold only what is yours', async () => {
  const { room, ids, student, classmate } = scene;
  const variants = `/problem-sets/${ids.setId}/variants`;
  expect(await classmate.all(variants)).toMatchObject([{ studentId: classmate.id }]);
  expect((await classmate.get(`${variants}?studentId=${student.id}`)).status).toBe(404);
  expect(await student.all('/courses')).toMatchObject([{ id: room.id }]);
  expect(await student.ok('GET', '/me')).toMatchObject({
    id: student.id,
    role: 'student',
    courseId: room.id,
  });
});

test('a student learns nothing of a set that is not published, even one that has variants', async () => {
  const { room, student, setId, variantId } = await homework(administrator());
  await site.sql(`UPDATE problem_sets SET status = 'failed' WHERE id = $1`, [setId]);
  const replies = [
    await student.get(`/problem-sets/${setId}`),
    await student.get(`/problem-sets/${setId}/variants`),
    await student.post(`/problem-sets/${setId}/publish`),
    await student.get(`/variants/${variantId}`),
    await student.submit(variantId, RIGHT),
  ];
  expect(replies.map(({ status }) => status)).toEqual([404, 404, 404, 404, 404]);
  expect(await student.all(`/courses/${room.id}/problem-sets`)).toEqual([]);
});

test("no reply holds a set's secret, and a student's holds no solution", async () => {
  const { ids, student, instructor } = scene;
  const [set] = await site.sql<{ secret: string }>(
    'SELECT secret FROM problem_sets WHERE id = $1',
    [ids.setId],
  );
  for (const path of [
    `/courses/${ids.courseId}/problem-sets`,
    `/problem-sets/${ids.setId}`,
    `/problem-sets/${ids.setId}/variants`,
  ]) {
    expect((await instructor.get(path)).text).not.toContain(set?.secret);
    const { text } = await student.get(path);
    expect(text).not.toContain(set?.secret);
    expect(text).not.toMatch(/"(solution|reference|optimum|seed|19)"/);
  }
});

test('an instructor cannot make a token for a member of another course', async () => {
  const { ids, instructor, outsider } = scene;
  const reply = await instructor.post(`/courses/${ids.courseId}/members/${outsider.id}/tokens`);
  expect(reply.status).toBe(404);
});

test('a token is stored only as its hash, is audited, and can be revoked', async () => {
  const { room, instructor } = scene;
  const { id } = await room.add();
  const tokens = `/courses/${room.id}/members/${id}/tokens`;
  const { token } = await instructor.ok<{ token: string }>('POST', tokens);

  const stored = JSON.stringify(await site.sql('SELECT * FROM tokens'));
  expect(stored).toContain(createHash('sha256').update(token).digest('hex'));
  expect(stored).not.toContain('stm_');
  expect((await instructor.all<AuditEntry>(`/courses/${room.id}/audit`)).at(-1)).toMatchObject({
    action: 'token.issued',
    actorId: instructor.id,
    subjectId: id,
  });

  const holder = new Client(instructor.url, token);
  expect((await holder.get('/me')).status).toBe(200);
  await instructor.ok('DELETE', tokens);
  expect((await holder.get('/me')).status).toBe(401);
});
