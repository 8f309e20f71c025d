import { beforeAll, expect, test } from '@jest/globals';
import { RIGHT, homework } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();

let visitor: Client;
let sets: string;
let draftId: string;
let openSetId: string;
beforeAll(async () => {
  const { token, courseId, setId } = await administrator().ok('POST', '/demo/sessions', {
    role: 'instructor',
  });
  visitor = new Client(administrator().url, token);
  [sets, openSetId] = [`/courses/${courseId}/problem-sets`, setId];
  const draft = { title: 'Draft', problems: [{ kind: 'huffman-table', points: 1 }] };
  draftId = (await visitor.ok('POST', sets, draft)).id;
});

/** Sends the problem by every route that would solve or mark it. */
async function statusesOf(problem: object) {
  const set = { title: 'Mine', problems: [{ problem, points: 1 }] };
  const file = await visitor.ok('GET', `/problem-sets/${draftId}/export`);
  return [
    await visitor.post('/walkthroughs', { problem }),
    await visitor.post('/samples', { problem }),
    await visitor.post('/trials', { problem, answer: RIGHT }),
    await visitor.post(sets, set),
    await visitor.post(`${sets}/import`, { ...file, ...set }),
    await visitor.send('PATCH', `/problem-sets/${draftId}`, set),
  ].map(({ status }) => status);
}

test("the demo's instructor gets nothing for a student's live problem", async () => {
  const { student, setId } = await homework(administrator(), {
    problems: [{ kind: 'huffman-table', points: 1 }],
  });
  const { problem } = await student.firstVariant(setId);
  // A sample that real staff draw does not become the demo's either.
  await administrator().ok('POST', '/samples', { problem });
  expect(await statusesOf(problem)).toEqual(Array(6).fill(403));
  expect(await statusesOf({ ...problem, names: ['\u0000'] })).toEqual(Array(6).fill(403));
});

test('its own variants and samples are solved and marked, in any order of keys', async () => {
  const { items } = await visitor.ok('GET', `/problem-sets/${openSetId}/variants`);
  const sample = await visitor.ok('POST', '/samples', { kind: 'huffman-table', seed: 'mine' });
  for (const { problem } of [items[0], sample]) {
    const reversed = Object.fromEntries(Object.entries(problem).reverse());
    expect(await statusesOf(reversed)).toEqual([200, 200, 200, 201, 201, 200]);
  }
});

test('a sample of every kind can be walked through', async () => {
  for (const { id: kind } of await visitor.all('/kinds')) {
    const { problem } = await visitor.ok('POST', '/samples', { kind });
    expect([kind, (await visitor.post('/walkthroughs', { problem })).status]).toEqual([kind, 200]);
  }
});
