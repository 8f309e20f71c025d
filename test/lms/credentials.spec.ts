import { beforeAll, expect, test } from '@jest/globals';
import { BrowserClient, PASSWORD } from '../support/browser-client.js';
import { sharedCampusProvider } from '../support/campus-provider.js';
import { Classroom } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { type Credentials, everyCredential } from '../support/credentials.js';
import type { Campus } from '../support/lms/campus.js';
import type { User } from '../support/lms/model.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { sharedMailServer } from '../support/mail-server.js';
import { until } from '../support/until.js';
import { ALLOW_LOOPBACK } from '../support/webhook-receiver.js';

const settings = { ...ALLOW_LOOPBACK, STEPMARK_MAIL_PER_MINUTE: '60000' };
const smtp = sharedMailServer(settings);
const provider = sharedCampusProvider(settings);
const { site, connect, linked, administrator } = sharedCampus(settings);

type Name = keyof Credentials['works'];
type Path = keyof Credentials['paths'];
type Event = (scene: Credentials) => Promise<unknown>;

const patch =
  (path: Path, ...changes: object[]): Event =>
  async ({ paths }) => {
    for (const change of changes) await administrator().ok('PATCH', paths[path], change);
  };
const remove =
  (path: Path, rest = ''): Event =>
  ({ paths }) =>
    administrator().ok('DELETE', paths[path] + rest);
const inLms =
  (who: (scene: Credentials) => User, change: Partial<User>, noticedBy: 'sync' | 'launch'): Event =>
  (scene) => {
    const user = Object.assign(who(scene), change);
    return noticedBy === 'sync'
      ? scene.campus.sync()
      : scene.campus.enter({ user, link: scene.link });
  };
const teacher = ({ campus }: Credentials) => campus.teacher;
const password = 'another password';

const OF_ACCOUNT: Name[] = ['session in use', 'other session', 'account token'];
const BY_COLLEAGUE: Name[] = [
  'staff token',
  'staff token by that token',
  'staff token by account token',
];
const ISSUED: Name[] = [
  ...BY_COLLEAGUE,
  'invitation',
  'mailed invitation',
  "assistant's reset link",
  'link code',
];
const RESETS: Name[] = ['reset link', 'mailed reset link'];
const WITH_PASSWORD: Name[] = [...OF_ACCOUNT, 'campus staff session', ...RESETS, ...ISSUED];
const OF_ADDRESS: Name[] = [
  'mailed student link',
  'session by mailed link',
  'replacement for a lost link',
  'session by that replacement',
  'campus student session',
];
const OF_STUDENT: Name[] = [
  'student token',
  'student link',
  'session by student link',
  ...OF_ADDRESS,
];
const OF_TEACHER: Name[] = [
  'LMS teacher session',
  'LMS teacher ticket',
  'staff token by LMS teacher',
  'invitation by LMS teacher',
];
const OF_LMS: Name[] = [...OF_TEACHER, 'LMS assistant session', 'LMS student session'];

/** Each event, and the credentials that it ends. All others must go on working. */
const GRID: [string, Event, Name[]][] = [
  ['an instructor signs out', ({ laptop }) => laptop.ok('DELETE', '/session'), ['other session']],
  [
    'an instructor is dropped',
    patch('owner', { dropped: true }),
    [...OF_ACCOUNT, 'campus staff session', 'member token', ...ISSUED],
  ],
  [
    'an instructor is dropped and restored',
    patch('owner', { dropped: true }, { dropped: false }),
    ISSUED,
  ],
  ['an instructor is demoted', patch('owner', { role: 'assistant' }), ['member token', ...ISSUED]],
  [
    'an instructor becomes a student',
    patch('owner', { role: 'student' }),
    // Their campus session goes on, as that student's.
    [...OF_ACCOUNT, 'member token', ...ISSUED],
  ],
  [
    'a colleague is dropped',
    patch('colleague', { dropped: true }),
    [...BY_COLLEAGUE, 'staff token by LMS teacher'],
  ],
  [
    'an assistant is dropped',
    patch('assistant', { dropped: true }),
    ["assistant's reset link", "assistant's session"],
  ],
  [
    'an assistant is promoted',
    patch('assistant', { role: 'instructor' }),
    ["assistant's reset link"],
  ],
  ['an account is promoted', patch('account', { role: 'administrator' }), WITH_PASSWORD],
  ['an account is demoted', patch('account', { role: 'assistant' }), WITH_PASSWORD],
  ['an account is disabled', patch('account', { disabled: true }), WITH_PASSWORD],
  [
    'an account is disabled and enabled',
    patch('account', { disabled: true }, { disabled: false }),
    [...RESETS, ...ISSUED],
  ],
  [
    'an account gets another email',
    patch('account', { email: 'another@example.edu' }),
    [...RESETS, 'campus staff session'],
  ],
  [
    'a password is changed',
    ({ owner }) => owner.browser.ok('PUT', '/me/password', { current: PASSWORD, password }),
    WITH_PASSWORD.filter((name) => name !== 'session in use'),
  ],
  [
    'a password is reset, even to the same one',
    async ({ campus, owner }) =>
      BrowserClient.following(await campus.room.linkFor(owner.id), { password: PASSWORD }),
    WITH_PASSWORD,
  ],
  [
    'an account token is revoked',
    ({ laptop, apiTokenId }) => laptop.ok('DELETE', `/me/tokens/${apiTokenId}`),
    ['account token', 'staff token by account token'],
  ],
  ['a student is dropped', patch('student', { dropped: true }), OF_STUDENT],
  ['a student is promoted', patch('student', { role: 'assistant' }), OF_STUDENT],
  [
    "a student's links are revoked",
    remove('student', '/links'),
    ['student link', 'session by student link', ...OF_ADDRESS],
  ],
  ['a student gets another email', patch('student', { email: 'another@example.edu' }), OF_ADDRESS],
  ['the LMS is turned off', patch('platform', { enabled: false }), OF_LMS],
  [
    'the LMS is turned off and on',
    patch('platform', { enabled: false }, { enabled: true }),
    OF_LMS,
  ],
  ['the LMS is removed', remove('platform'), OF_LMS],
  ['the deployment is taken off the list', patch('platform', { deploymentIds: [] }), OF_LMS],
  ['the section is unlinked', remove('section'), OF_LMS],
  ['an LMS teacher is dropped here', patch('teacher', { dropped: true }), OF_TEACHER],
  ['an LMS teacher is demoted here', patch('teacher', { role: 'assistant' }), OF_TEACHER],
  ['the roster drops a teacher', inLms(teacher, { status: 'Inactive' }, 'sync'), OF_TEACHER],
  [
    'the roster makes a teacher an assistant',
    inLms(teacher, { role: 'assistant' }, 'sync'),
    OF_TEACHER,
  ],
  ['the roster makes a teacher a student', inLms(teacher, { role: 'student' }, 'sync'), OF_TEACHER],
  [
    'a teacher launches as an assistant',
    inLms(teacher, { role: 'assistant' }, 'launch'),
    OF_TEACHER,
  ],
  ['a teacher launches as a student', inLms(teacher, { role: 'student' }, 'launch'), OF_TEACHER],
  [
    'an assistant launches as a teacher',
    inLms(({ grader }) => grader, { role: 'teacher' }, 'launch'),
    ['LMS assistant session'],
  ],
  [
    'the roster drops a student',
    inLms(({ learner }) => learner, { status: 'Inactive' }, 'sync'),
    ['LMS student session'],
  ],
];

let elsewhere: Campus;
beforeAll(async () => {
  provider.register(administrator().url);
  elsewhere = await connect('moodle');
});

test.concurrent.each(GRID)('what ends when %s', async (_, event, expected) => {
  const scene = await everyCredential(await linked('canvas'), elsewhere, { smtp, provider });
  await event(scene);
  const ended = [];
  for (const [name, works] of Object.entries(scene.works)) if (!(await works())) ended.push(name);
  expect(ended.sort()).toEqual(expected.toSorted());
});

test("what an LMS teacher issues for staff lasts no longer than the launch's session", async () => {
  const campus = await linked('canvas');
  const { room, lms, course } = campus;
  const teacher = await campus.enter({ link: lms.addLink(course) });
  const issue = (maker: Client, path: string) => maker.ok('POST', `/courses/${room.id}/${path}`);
  const own = await issue(teacher, `members/${teacher.id}/tokens`);
  const issued = [
    own,
    await issue(new Client(teacher.url, own.token), `members/${teacher.id}/tokens`),
    await issue(teacher, `members/${await room.addMember('assistant')}/links`),
    await issue(teacher, 'lms/link-codes'),
  ];
  expect(issued.map(({ expiresAt }) => expiresAt)).toEqual(Array(4).fill(own.expiresAt));
  expect((Date.parse(own.expiresAt) - Date.now()) / 3_600_000).toBeCloseTo(24, 0);
  const stored = await site.sql(`SELECT FROM tokens WHERE member_id = $1 AND expires_at IS NULL`, [
    teacher.id,
  ]);
  expect(stored).toEqual([]);
  expect(
    (await issue(teacher, `members/${await room.addMember('student')}/tokens`)).expiresAt,
  ).toBeNull();
});

test("an administrator's invitations end with their role", async () => {
  const invite = (maker: Client, email: string, role: string) =>
    maker.ok('POST', '/accounts', { name: 'A', email, role });
  const { id, link } = await invite(administrator(), 'first@example.edu', 'administrator');
  const browser = await BrowserClient.following(link.url, { password });
  const second = await invite(browser, 'second@example.edu', 'administrator');
  const { url } = await browser.ok('POST', '/lms/invitations');
  await administrator().ok('PATCH', `/accounts/${id}`, { role: 'instructor' });

  await expect(BrowserClient.following(second.link.url, { password })).rejects.toThrow('dead-link');
  const configuration = encodeURIComponent(elsewhere.lms.endpoint('configuration'));
  expect(await (await fetch(`${url}&openid_configuration=${configuration}`)).text()).toContain(
    'dead-invitation',
  );
});

test('a token that is asked for while its maker is being dropped is not made', async () => {
  const room = await Classroom.open(administrator());
  const [maker, colleagueId] = [await room.add('instructor'), await room.addMember('instructor')];
  const dropping = await site.connect();
  try {
    await dropping.query('BEGIN');
    await dropping.query('UPDATE members SET dropped_at = now() WHERE id = $1', [maker.id]);
    const reply = maker.post(`/courses/${room.id}/members/${colleagueId}/tokens`);
    const { rows } = await dropping.query('SELECT pg_backend_pid() AS pid');
    const blocked = 'SELECT FROM pg_stat_activity WHERE $1 = ANY (pg_blocking_pids(pid))';
    await until(
      'the request to wait',
      async () => (await site.sql(blocked, [rows[0].pid])).length > 0,
    );
    await dropping.query('COMMIT');
    expect((await reply).status).toBe(401);
  } finally {
    await dropping.end();
  }
});
