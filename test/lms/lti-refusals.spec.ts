import { expect, test } from '@jest/globals';
import type { Variant } from '#courses';
import { Classroom, ONE_SLIP, RIGHT } from '../support/classroom.js';
import { Campus } from '../support/lms/campus.js';
import type { Course, User } from '../support/lms/model.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { until } from '../support/until.js';

const { site, linked, administrator } = sharedCampus();

const unenrol = (user: User, course: Course) => course.users.splice(course.users.indexOf(user), 1);

test.concurrent.each([
  ['brightspace', 'is deleted', (user: User) => (user.state = 'deleted'), /as a student.*404/],
  ['brightspace', 'is not enrolled', unenrol, /as a student.*403/],
  ['brightspace', 'cannot be graded', (user: User) => (user.state = 'ungradable'), /Can be graded/],
  ['blackboard', 'is unknown', unenrol, /as a student.*400/],
] as const)('%s: a user who %s stops nobody else', async (mode, _, spoil, reason) => {
  const campus = await linked(mode);
  const { setId, link, column, user, student, variantId } = await campus.homework();
  const other = await campus.student(link, setId);
  await campus.sync();
  spoil(user, campus.course);
  await student.submit(variantId, RIGHT);
  await campus.status(setId, student, 'failed', reason);
  await other.student.submit(other.variantId, RIGHT);
  await campus.status(setId, other.student, 'sent');
  expect(column.results.get(other.user.sub)?.score).toBe(10);
  expect((await campus.warning('refused')).assignment.problem).toBeNull();
});

test.concurrent('a bare 404 stops a column only if the column itself is gone', async () => {
  const campus = await linked('brightspace');
  const { setId, student, variantId } = await campus.homework();
  campus.lms.interfere = ({ path }, serve) =>
    path.endsWith('/scores') ? { status: 404 } : serve();
  await student.submit(variantId, ONE_SLIP);
  await campus.status(setId, student, 'failed', /as a student/);
  campus.course.columns.length = 0;
  await student.submit(variantId, RIGHT);
  await campus.status(setId, student, 'failed', /no longer in the LMS/);
});

test.concurrent(
  "Moodle: one student's locked grade is named at once, and stops no other",
  async () => {
    const campus = await linked('moodle');
    const { setId, link, column, user, student, variantId } = await campus.homework();
    column.results.set(user.sub, { score: null, time: 0, attempts: 0, isLocked: true });
    await student.submit(variantId, RIGHT);
    expect((await campus.warning('refused')).message).toMatch(/^1 grade .* may be locked/);
    const id = (await campus.assignmentPath(setId)).split('/').at(-1);
    await site.sql(
      `UPDATE lti_assignments SET send_failures = 50, retry_at = '2100-01-01' WHERE id = $1`,
      [id],
    );
    const other = await campus.student(link, setId);
    await other.student.submit(other.variantId, RIGHT);
    await campus.status(setId, other.student, 'sent');
  },
);

test.concurrent(
  "150 scores for a locked column do not go before another course's one",
  async () => {
    const locked = await linked('moodle');
    const { lms, course } = locked;
    for (let count = 0; count < 149; count++) lms.enrol(course, 'student');
    await locked.sync();
    const { setId, column } = await locked.homework();
    const other = new Campus(administrator(), lms);
    await other.linkByCode(await Classroom.open(administrator()));
    const healthy = await other.homework();
    await locked.check();

    // All 150 are queued before the one, and no call is made until all are.
    const platform = (await locked.platform()).id;
    const pause = (until: string | null) =>
      site.sql('UPDATE lti_platforms SET paused_until = $2 WHERE id = $1', [platform, until]);
    const queued = (count: number) =>
      until(`${count} queued`, async () => {
        const rows = await site.sql('SELECT FROM lti_scores WHERE platform_id = $1', [platform]);
        return rows.length === count;
      });
    await pause('2100-01-01');
    column.state = 'locked';
    const variants = await administrator().all<Variant>(
      `/problem-sets/${setId}/variants?limit=1000`,
    );
    for (const { id } of variants) {
      await administrator().ok('PUT', `/variants/${id}/override`, { score: 1, reason: 'Seen' });
    }
    await queued(150);
    await healthy.student.submit(healthy.variantId, ONE_SLIP);
    await queued(151);
    await pause(null);

    const posts = () => lms.calls.filter(({ path }) => path.endsWith('/scores'));
    await other.status(healthy.setId, healthy.student, 'sent');
    expect(posts().findIndex(({ status }) => status === 200)).toBeLessThan(4);

    // Each score has its first try before any has a second, and then the column is left in peace.
    const refused = () => posts().filter(({ status }) => status === 500);
    await until('the first tries', () => refused().length >= 150);
    const users = refused().map(({ body }) => (JSON.parse(body) as { userId: string }).userId);
    expect(new Set(users.slice(0, 150)).size).toBe(150);
    await healthy.student.submit(healthy.variantId, RIGHT);
    await until('the next grade', () => healthy.column.results.get(healthy.user.sub)?.score === 10);
    expect(refused().length).toBeLessThan(155);

    column.state = undefined;
    await locked.resolve('refused', 'retry');
    await until('all 150', () => column.results.size === 150);
  },
);

test.concurrent('a call that hangs holds no other grade up', async () => {
  const campus = await linked('canvas');
  const [slow, quick] = [await campus.homework(), await campus.homework()];
  await campus.check();
  let release: (() => void) | undefined;
  campus.lms.interfere = async ({ path }, serve) => {
    if (path.includes(slow.column.id) && !release) await new Promise<void>((go) => (release = go));
    return serve();
  };
  await slow.student.submit(slow.variantId, RIGHT);
  await until('the call', () => release !== undefined);
  await quick.student.submit(quick.variantId, RIGHT);
  await campus.status(quick.setId, quick.student, 'sent');
  expect(await campus.status(slow.setId, slow.student, 'pending')).toMatchObject({ attempts: 0 });
  release?.();
  await campus.status(slow.setId, slow.student, 'sent');
});
