import { beforeAll, expect, test } from '@jest/globals';
import { homework } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { applyRegrade, previewRegrade } from '../support/regrades.js';
import { sharedServer } from '../support/shared-server.js';

const { site, administrator } = sharedServer();

const stranger = () => new Client(administrator().url);
async function enter(role: string) {
  const visit = await stranger().ok('POST', '/demo/sessions', { role });
  return { ...visit, client: new Client(administrator().url, visit.token) };
}

let instructor: Awaited<ReturnType<typeof enter>>;
let student: typeof instructor;
beforeAll(async () => {
  expect(await stranger().ok('GET', '/demo')).toEqual({ available: true, exists: false });
  [instructor, student] = await Promise.all([enter('instructor'), enter('student')]);
});

test("the simulated students' grades are what the grader gives their answers", async () => {
  const { client, courseId, setId } = instructor;
  expect(await administrator().all('/courses')).toMatchObject([
    { id: student.courseId, demo: true },
  ]);
  const { students } = await client.ok('GET', `/courses/${courseId}/gradebook`);
  expect(new Set(students.map(({ points }) => points)).size).toBeGreaterThan(10);
  const { changed, skipped, progress } = await previewRegrade(client, setId, {});
  expect([changed, skipped]).toEqual([0, 0]);
  expect(progress.total).toBeGreaterThan(30);
});

test('its instructor reaches no real course, lets nobody in and calls nothing out', async () => {
  const real = await homework(administrator());
  const { client, courseId, setId } = instructor;
  expect(await client.all('/courses')).toHaveLength(1);
  expect((await client.get(`/courses/${real.room.id}/gradebook`)).status).toBe(404);
  expect(
    (await client.post(`/problem-sets/${setId}/copy`, { courseId: real.room.id })).status,
  ).toBe(404);
  expect(
    (await administrator().post(`/problem-sets/${real.setId}/copy`, { courseId })).body.code,
  ).toBe('demo');
  expect((await client.post('/courses', { name: 'Mine' })).status).toBe(403);

  // A route that is added later has to be closed too, or be named here as harmless.
  const harmless =
    /^(patch \/courses\/\{\w+\}|post .*\/problem-sets(\/import|\/ready-made-course)?|post .*\/answer|delete .*\/tokens)$/;
  const { paths } = await (await fetch(`${client.url}/openapi.json`)).json();
  const open = [];
  for (const [template, methods] of Object.entries(paths)) {
    const path = template.replace('/api/v1', '');
    for (const [method, { security }] of Object.entries(methods)) {
      const route = `${method} ${path}`;
      if (!path.startsWith('/courses/') || method === 'get' || !security || harmless.test(route))
        continue;
      const { status } = await client.send(
        method.toUpperCase(),
        path.replace(/\{\w+\}/g, courseId),
        {},
      );
      if (status !== 403) open.push(route);
    }
  }
  expect(open).toEqual([]);
});

test('removing it takes all of it and nothing else, and strangers cannot bring it back', async () => {
  const { client, setId } = instructor;
  await applyRegrade(client, await previewRegrade(client, setId, { carriedCredit: 0 }), false);
  const [variant] = await student.client.all(`/problem-sets/${setId}/variants`);
  await student.client.ok('PUT', `/variants/${variant.id}/draft`, { rows: [] });
  await student.client.post(
    `/variants/${variant.id}/submissions`,
    { rows: [] },
    { 'idempotency-key': 'k' },
  );
  await client.ok('PUT', `/problem-sets/${setId}/extensions/${variant.studentId}`, {
    extraAttempts: 1,
  });

  await administrator().ok('DELETE', '/demo');
  expect(await administrator().all('/courses')).toMatchObject([{ demo: false }]);
  expect(await site.sql('SELECT name FROM members')).toEqual([{ name: 'Member 1' }]);
  expect((await client.get('/me')).status).toBe(401);
  expect((await stranger().post('/demo/sessions', { role: 'student' })).status).toBe(404);
});
