import { describe, expect, test } from '@jest/globals';
import { ONE_SLIP, RIGHT } from '../support/classroom.js';
import { courseIdIn } from '../support/lms/campus.js';
import { AGS, type Column, MODES, type User } from '../support/lms/model.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import {
  columnOf,
  deleteActivity,
  duplicate,
  enterGrade,
  pointsShown,
  rescale,
  resetCourse,
} from '../support/lms/teacher.js';
import { Visitor } from '../support/lms/visitor.js';
import { until } from '../support/until.js';

const { site, linked, connect, administrator } = sharedCampus();

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString();
const shows = (column: Column, user: User, points: number | null) =>
  until(`${points} in the LMS`, () => pointsShown(column, user) === points);

/** A student whose 8.33 of 10 has reached an LMS of the test's own. */
async function graded(mode: Parameters<typeof linked>[0], set: object = {}) {
  const campus = await linked(mode);
  const work = await campus.homework(set);
  const { setId, student, variantId } = work;
  await student.submit(variantId, ONE_SLIP);
  await campus.status(setId, student, 'sent');
  return {
    ...work,
    campus,
    lms: campus.lms,
    course: campus.course,
    path: await campus.assignmentPath(setId),
    improve: () => student.submit(variantId, RIGHT),
    status: (status: string, reason?: RegExp) => campus.status(setId, student, status, reason),
    warnings: async () =>
      (await campus.check()).assignments.flatMap(({ warnings }) =>
        warnings.map(({ code }) => code),
      ),
    classmate: async (answer: object = RIGHT) => {
      const other = await campus.student(work.link, setId);
      await other.student.submit(other.variantId, answer);
      await campus.status(setId, other.student, 'sent');
      return other;
    },
  };
}

describe('a column that is given another set', () => {
  test.concurrent("loses the old set's grades, though nobody opens its link", async () => {
    const { campus, lms, course, link, column, user, student, improve, classmate, warnings } =
      await graded('moodle');
    const other = await classmate();
    const copy = duplicate(lms, course, link);
    const copied = columnOf(course, copy);
    await campus.enter({ link: copy });
    await shows(copied, user, 8.33);
    await shows(copied, other.user, 10);

    const second = await campus.room.published({ title: 'Homework 2' });
    await other.student.submit((await other.student.firstVariant(second)).id, ONE_SLIP);
    await campus.repoint(copy, second);
    // No check is asked for: the old set's next grade is what finds the change.
    await site.sql(
      `UPDATE lti_assignments SET column_read_at = '2000-01-01' WHERE link_id = $1 AND context_id = $2`,
      [copy.id, (await campus.sections())[0].id],
    );
    await improve();
    await shows(column, user, 10);
    await shows(copied, user, null);
    await shows(copied, other.user, 8.33);
    const toCopy = lms.calls.filter(({ path }) => path.endsWith(`/${copied.id}/lineitem/scores`));
    expect(
      toCopy.filter(
        ({ body }) => body.includes(`"userId":"${user.sub}"`) && body.includes('"scoreGiven":10'),
      ),
    ).toEqual([]);
    expect(await warnings()).toEqual([]);
    expect((await campus.sections())[0].assignments).toMatchObject([
      { title: 'Homework 1', counts: { sent: 2 } },
      { title: 'Homework 2', set: { id: second }, counts: { sent: 1 } },
    ]);
    expect((await campus.launch({ link: copy, user })).url).toContain(second);
    expect(await campus.room.pointsOf(student)).toBe(10);
  });

  test.concurrent.each(MODES)(
    "in Stepmark, keeps a teacher's grade and shows no hidden one (%s)",
    async (mode) => {
      const { campus, lms, column, user, student, path, classmate } = await graded(mode);
      const other = await classmate();
      enterGrade(lms, column, other.user, 7);
      const setId = await campus.room.published({ feedback: 'none', dueAt: inDays(1) });
      await student.submit((await student.firstVariant(setId)).id, RIGHT);
      await administrator().ok('PATCH', path, { setId });
      await campus.status(setId, student, 'held', /until it closes/);
      await campus.status(setId, other.student, 'differs', /7 of 10/);
      expect([pointsShown(column, user), pointsShown(column, other.user)]).toEqual([null, 7]);
    },
  );
});

describe('what a teacher does to a grade', () => {
  test.concurrent.each(['canvas', 'moodle', 'brightspace', 'blackboard'] as const)(
    'is not replaced by the next score until an instructor says so (%s)',
    async (mode) => {
      const { campus, lms, column, user, student, improve, status, path } = await graded(mode);
      enterGrade(lms, column, user, 4);
      await improve();
      expect(await status('differs', /shows 4 of 10/)).toMatchObject({
        points: 10,
        difference: 'changed',
        inLms: { points: 4, possible: 10 },
      });
      await administrator().ok('POST', `${path}/resend`, { keepChanges: true });
      await campus.check();
      expect(column.results.get(user.sub)?.score).not.toBe(10);

      await campus.resolve('changed', 'resend', { studentId: student.id });
      await until('the score', () => column.results.get(user.sub)?.score === 10);
      if (mode === 'moodle') {
        await status('differs', /override stays/);
        column.results.get(user.sub)!.override = undefined;
      }
      await campus.check();
      expect(await status('sent')).toMatchObject({ difference: null });
    },
  );

  test.concurrent('Canvas: an excused student stays excused', async () => {
    const { campus, lms, column, user, improve, status, warnings } = await graded('canvas');
    enterGrade(lms, column, user, null);
    expect(await warnings()).toEqual(['emptied']);
    await campus.resolve('emptied', 'keep');
    expect(await warnings()).toEqual([]);
    await status('held', /chose to keep/);
    await improve();
    await status('differs', /excused/);
    expect(column.results.get(user.sub)).toMatchObject({ isExcused: true, score: null });
  });

  test.concurrent('is shown for a student who has no grade in Stepmark', async () => {
    const { campus, lms, link, setId, column, warnings } = await graded('canvas');
    const absent = await campus.student(link, setId);
    enterGrade(lms, column, absent.user, 0);
    expect(await warnings()).toEqual(['changed']);
    await campus.status(setId, absent.student, 'differs', /0 of 10/);
    await campus.resolve('changed', 'resend');
    await shows(column, absent.user, null);
    expect(await warnings()).toEqual([]);
  });

  test.concurrent('is not seen in a score that arrived though its reply was lost', async () => {
    const { lms, column, user, variantId, improve, status } = await graded('canvas');
    lms.interfere = async ({ path }, serve) => {
      const reply = await serve();
      return path.endsWith('/scores') ? { status: 502 } : reply;
    };
    await improve();
    await shows(column, user, 10);
    await administrator().ok('PUT', `/variants/${variantId}/override`, { score: 0.5, reason: 'x' });
    await shows(column, user, 5);
    lms.interfere = undefined;
    await status('sent');
  });

  test.concurrent('cannot be seen without the result service, and staff are told', async () => {
    const { campus, lms, link, column, user, improve } = await graded('moodle');
    lms.installed.scopes = lms.installed.scopes.filter(
      (one) => one !== `${AGS}scope/result.readonly`,
    );
    lms.accessTokens.clear();
    await improve();
    await shows(column, user, 10);
    await campus.enter({ link });
    expect((await campus.warning('unread')).message).toContain('goes unnoticed');
  });

  test.concurrent('an action is refused unless its warning holds and offers it', async () => {
    const { campus, lms, column, user, path, classmate } = await graded('canvas');
    const other = await classmate();
    const answer = async (body: object) =>
      (await administrator().post(`${path}/resolve`, { warning: 'changed', ...body })).status;
    expect(await answer({ action: 'resend' })).toBe(409);
    enterGrade(lms, column, user, 1);
    await campus.check();
    expect(await answer({ action: 'new-term' })).toBe(422);
    expect(await answer({ action: 'resend', studentId: other.student.id })).toBe(409);
    expect(pointsShown(column, user)).toBe(1);
  });
});

describe("a column's maximum", () => {
  test.concurrent('is put right without replacing a grade that was entered since', async () => {
    const { campus, lms, column, user, status } = await graded('canvas');
    column.scoreMaximum = 20;
    await campus.check();
    enterGrade(lms, column, user, 3);
    await campus.resolve('rescaled', 'resend');
    await status('differs', /3 of 20/);
    expect(pointsShown(column, user)).toBe(3);
  });

  test.concurrent("is not taken for a teacher's change when Moodle scales the grades", async () => {
    const { campus, column, user, improve } = await graded('moodle');
    await campus.check();
    rescale(column, 20);
    await improve();
    await shows(column, user, 20);
  });

  test.concurrent.each(MODES)(
    'is read, and points left unscaled are reported (%s)',
    async (mode) => {
      const { campus, column, user, status, warnings } = await graded(mode);
      column.scoreMaximum = 20;
      expect(await warnings()).toEqual(['other-maximum', 'rescaled']);
      await status('differs', /8.33 of 20/);
      await campus.resolve('rescaled', 'resend');
      await shows(column, user, 16.66);
      await campus.resolve('other-maximum', 'keep');
      await status('sent');
      expect(await warnings()).toEqual([]);
      expect(await status('sent')).toMatchObject({ inLms: { points: 16.66, possible: 20 } });
      column.scoreMaximum = 0;
      expect(await warnings()).toContain('other-maximum');
    },
  );
});

describe("Canvas's late policy", () => {
  const lateCredit = [{ days: 5, credit: 0.5 }];

  test.concurrent('is given no late time for work that Stepmark has cut', async () => {
    const dueAt = inDays(-1);
    const { campus, column, user, warnings } = await graded('canvas', { dueAt, lateCredit });
    expect(column.results.get(user.sub)).toMatchObject({ score: 4.17, submittedAt: dueAt });
    expect(await warnings()).toEqual([]);

    column.dueAt = inDays(-2);
    expect(await warnings()).toEqual(['late']);
    await campus.resolve('late', 'resend');
    await until('the time', () => column.results.get(user.sub)?.submittedAt === column.dueAt);
    expect(await warnings()).toEqual([]);
  });

  test.concurrent('gets the true time while it is the only penalty', async () => {
    const dueAt = inDays(-1);
    const { setId, column, user, warnings } = await graded('canvas', {
      dueAt,
      closesAt: inDays(3),
    });
    expect(Date.parse(column.results.get(user.sub)?.submittedAt ?? '')).toBeGreaterThan(
      Date.parse(dueAt),
    );
    expect(await warnings()).toEqual([]);
    await administrator().ok('PATCH', `/problem-sets/${setId}`, {
      lateCredit: [{ days: 3, credit: 1 }],
    });
    expect(await warnings()).toEqual(['late']);
  });
});

describe('two columns of one set', () => {
  test.concurrent.each(MODES)('are found, and one can be emptied (%s)', async (mode) => {
    const { campus, lms, course, link, column, user, improve, warnings } = await graded(mode);
    const copied = columnOf(course, duplicate(lms, course, link));
    expect(await warnings()).toEqual(['doubled', 'doubled']);
    await shows(copied, user, 8.33);
    const { assignment, message } = await campus.warning('doubled', ({ title }) =>
      /copy/.test(title),
    );
    expect(message).toMatch(/"Homework 1", so it may count twice/);
    await campus.resolve('doubled', 'turn-off', assignment);
    await improve();
    await shows(column, user, 10);
    expect(await warnings()).toEqual([]);
    expect(pointsShown(copied, user)).toBeNull();

    const path = `/courses/${campus.room.id}/lms/assignments/${assignment.id}`;
    await administrator().ok('POST', `${path}/resend`, {});
    await shows(copied, user, 10);
    await campus.resolve('doubled', 'keep');
    expect(await warnings()).toEqual([]);
  });

  test.concurrent(
    'come of an activity that is deleted, given a column and added again',
    async () => {
      const { campus, course, link, setId, user, warnings } = await graded('moodle');
      deleteActivity(course, link);
      expect(await warnings()).toEqual(['column-gone']);
      await campus.resolve('column-gone', 'make-column');
      await shows(await until('a column', () => course.columns[0]), user, 8.33);
      await campus.deepLink(setId);
      expect(await warnings()).toEqual(['doubled']);
      expect((await campus.warning('doubled')).message).toContain('belongs to no activity');
    },
  );

  test.concurrent('do not come of an activity that is only added again', async () => {
    const { campus, course, link, setId, user, warnings } = await graded('moodle');
    deleteActivity(course, link);
    await campus.check();
    await campus.deepLink(setId);
    await campus.check();
    await shows(course.columns[0], user, 8.33);
    expect((await campus.warning('column-gone')).actions).toEqual(['forget']);
    await campus.resolve('column-gone', 'forget');
    expect([await warnings(), course.columns.length]).toEqual([[], 1]);
  });
});

describe('a set whose link nobody has opened', () => {
  test.concurrent('is listed until it has a column, and gets a deleted one back', async () => {
    const { campus, course, user, student } = await graded('moodle');
    const [setId, unwanted] = [await campus.room.published(), await campus.room.published()];
    await student.submit((await student.firstVariant(setId)).id, RIGHT);
    const [{ id, setsWithoutColumn }] = await campus.sections();
    expect(setsWithoutColumn).toMatchObject([
      { id: setId, grades: 1 },
      { id: unwanted, grades: 0 },
    ]);
    const columns = `/courses/${campus.room.id}/lms/sections/${id}/columns`;
    await administrator().ok('PUT', `${columns}/${unwanted}`, { wanted: false });
    await administrator().ok('PUT', `${columns}/${setId}`, { wanted: true });
    await shows(await until('a column', () => course.columns[1]), user, 10);
    expect((await campus.check()).setsWithoutColumn).toEqual([]);

    course.columns.pop();
    await campus.check();
    await administrator().ok('POST', `${await campus.assignmentPath(setId)}/resend`, {});
    await shows(await until('another', () => course.columns[1]), user, 10);
    expect(course.columns).toHaveLength(2);
  });

  test.concurrent.each(MODES)('gets its grades in a copied course (%s)', async (mode) => {
    const { campus, lms, course: original } = await graded(mode);
    await campus.deepLink(await campus.room.published({ title: 'Homework 2' }));
    const course = lms.copy(original, 'Spring');
    const user = lms.enrol(course, 'student');
    const offer = await campus.launch({ course, link: course.links[0] });
    const choice = { action: 'create', name: 'Spring', copySets: 'on' };
    const courseId = courseIdIn(await new Visitor().submit(offer, choice));
    const sets = await administrator().all<{ id: string }>(`/courses/${courseId}/problem-sets`);
    for (const { id } of sets) await campus.room.publish(id);
    const student = await campus.enter({ course, user, link: course.links[0] });
    await student.submit((await student.firstVariant(sets[1].id)).id, RIGHT);
    await shows(course.columns[1], user, 10);
    expect(course.columns).toHaveLength(2);
  });
});

describe('after a course reset', () => {
  async function reset() {
    const scene = await graded('moodle');
    const { campus, lms, course, user } = scene;
    await scene.classmate();
    await campus.check();
    resetCourse(course);
    course.users.push(user);
    const newcomer = lms.enrol(course, 'student');
    expect((await campus.sync()).note).toContain('seems to have been reset');
    expect((await campus.warning('grades-gone')).actions[0]).toBe('new-term');
    return { ...scene, newcomer };
  }

  test.concurrent(
    "no old grade returns, and a new term leaves last term's course alone",
    async () => {
      const { campus, link, column, user, student, newcomer, improve, status } = await reset();
      expect((await campus.launch({ user: newcomer, link })).text).toContain('Not ready yet');
      await improve();
      await status('held', /course reset/);
      await campus.check();
      expect(column.results.size).toBe(0);

      await campus.resolve('grades-gone', 'new-term');
      expect(await campus.sections()).toMatchObject([{ termEndedAt: expect.any(String) }]);
      const offer = await campus.launch({ link });
      const choice = { action: 'create', name: 'Spring', copySets: 'on' };
      const copyId = (await new Visitor().submit(offer, choice)).url
        .split('/sets/')[1]
        .slice(0, 36);
      await campus.room.publish(copyId);
      const again = await campus.enter({ user, link });
      await again.submit((await again.firstVariant(copyId)).id, ONE_SLIP);
      await shows(column, user, 8.33);
      expect(await campus.room.pointsOf(student)).toBe(10);
      expect(await campus.members('?role=student')).toHaveLength(2);
      expect(await campus.sections()).toEqual([]);
    },
  );

  test.concurrent('that replaces the columns, no old grade goes to the new ones', async () => {
    const { campus, course, column, user, classmate, warnings } = await graded('moodle');
    await classmate();
    await campus.check();
    resetCourse(course, true);
    course.users.push(user);
    expect(await warnings()).toEqual(['grades-gone']);
    expect(column.results.size).toBe(0);
  });

  test.concurrent('the grades and the roster come back if the term goes on', async () => {
    const { campus, column, user, newcomer, warnings } = await reset();
    await campus.resolve('grades-gone', 'resend');
    await shows(column, user, 8.33);
    await until('the newcomer', async () =>
      (await campus.members()).some(({ name }) => name === newcomer.name),
    );
    expect(await warnings()).toEqual([]);
  });
});

test.concurrent('a roster that the LMS has not named yet asks for a launch', async () => {
  const campus = await connect('moodle');
  const { scopes } = campus.lms.installed;
  campus.lms.installed.scopes = scopes.filter((scope) => scope.startsWith(AGS));
  await campus.linked();
  const [{ id }] = await campus.sections();
  const { body } = await administrator().post(`/courses/${campus.room.id}/lms/sections/${id}/sync`);
  expect(body).toMatchObject({ detail: expect.stringContaining('open it once') });
  campus.lms.installed.scopes = scopes;
  await campus.homework();
  expect((await campus.sync()).note).toContain('1 listed');
});
