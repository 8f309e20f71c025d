import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import type { AuditEntry } from '#accounts';
import type { Member } from '#courses';
import { Client } from '../support/client.js';
import { invite } from '../support/lms/campus.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { until } from '../support/until.js';

const { site, linked, administrator } = sharedCampus();

const entriesOf = async (prefix: string) =>
  (await administrator().all<AuditEntry>('/audit'))
    .filter(({ action }) => action.startsWith(prefix))
    .map(({ actorName, action, details }) => [actorName, action, details]);

test('invitations to an LMS are in the audit log, without their codes', async () => {
  await invite(administrator());
  await administrator().ok('DELETE', '/lms/invitations');
  await administrator().ok('DELETE', '/lms/invitations');

  expect(await entriesOf('lms_invitation')).toEqual([
    ['Administrator', 'lms_invitation.issued', {}],
    ['Administrator', 'lms_invitations.revoked', {}],
  ]);
});

test('staff who launched are told from those who have yet to accept', async () => {
  const campus = await linked('canvas');
  const path = `/courses/${campus.room.id}/members`;
  const invited = { name: 'Invited 1', email: 'invited1@example.edu', role: 'instructor' };
  await administrator().ok('POST', path, invited);

  const staff = await campus.members('?role=instructor');
  expect(staff).toMatchObject([
    { name: campus.teacher.name, hasAccount: false, fromLms: true },
    { name: invited.name, hasAccount: false, fromLms: false },
  ]);
  const teacher = `${path}/${staff[0].id}`;
  expect(await administrator().ok<Member>('GET', teacher)).toEqual(staff[0]);
  expect(await administrator().ok<Member>('PATCH', teacher, { section: 'A' })).toEqual({
    ...staff[0],
    section: 'A',
  });
});

test("an assistant's invitation dies when the LMS makes them an instructor", async () => {
  const campus = await linked('canvas');
  const link = await campus.deepLink(await campus.room.published({}));
  const user = campus.lms.enrol(campus.course, 'assistant');
  const { id } = await campus.enter({ user, link });
  const member = `/courses/${campus.room.id}/members/${id}`;
  const { url } = await administrator().ok<{ url: string }>('POST', `${member}/links`);
  const inspect = () =>
    new Client(administrator().url).post('/links/inspect', { token: url.split('#')[1] });
  expect((await inspect()).status).toBe(200);

  user.role = 'teacher';
  await campus.enter({ user, link });

  expect((await administrator().ok<Member>('GET', member)).role).toBe('instructor');
  expect((await inspect()).body.code).toBe('dead-link');
});

test('each rotation of the signing key is in the audit log, but not the first key', async () => {
  await administrator().ok('GET', '/lms/keys');
  await administrator().ok('POST', '/lms/keys', {});
  await administrator().ok('POST', '/lms/keys', { atOnce: true });
  const byHand = [
    ['Administrator', 'lms_key.rotated', { atOnce: false }],
    ['Administrator', 'lms_key.rotated', { atOnce: true }],
  ];
  expect(await entriesOf('lms_key')).toEqual(byHand);

  // A worker looks at the key's age as it starts.
  await site.sql(`UPDATE lti_keys SET active_at = active_at - interval '91 days'`);
  const key = readFileSync(join(site.data, 'secret.key'), 'utf8').trim();
  await site
    .run(['worker'], { DATABASE_URL: site.databaseUrl(), STEPMARK_SECRET_KEY: key })
    .ready();
  await until('the new key', async () => (await administrator().all('/lms/keys')).length === 2);
  expect(await entriesOf('lms_key')).toEqual([...byHand, ['Stepmark', 'lms_key.rotated', {}]]);
});
