import { describe, expect, test } from '@jest/globals';
import { Classroom, ONE_SLIP, RIGHT, SMALL_PROBLEM, homework } from '../support/classroom.js';
import { correct } from '../support/corrections.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { until } from '../support/until.js';
import { receivers } from '../support/webhook-receiver.js';
import { Sender } from '../support/webhook-sender.js';

const { site, administrator: staff, linked } = sharedCampus();
const { receiverFor } = receivers();

const archive = ({ id }) => staff().ok('PUT', `/courses/${id}/archive`);
const restore = ({ id }) => staff().ok('DELETE', `/courses/${id}/archive`);
const setsOf = ({ id }) => staff().all(`/courses/${id}/problem-sets`);
const filesOf = async (course) =>
  Promise.all(
    (await setsOf(course)).map(({ id }) => staff().ok('GET', `/problem-sets/${id}/export`)),
  );

describe('a copy of a course', () => {
  test('has every set as a draft with its clock times, and no people or work', async () => {
    const { room, student, setId, variantId } = await homework(staff());
    await student.submit(variantId, RIGHT);
    await correct(staff(), setId, { kind: 'kruskal', title: 'Corrected' });
    const pooled = {
      kind: 'huffman-table',
      prompt: 'Use {{weights}}.',
      pool: { name: 'A', pick: 1 },
    };
    await room.published({
      title: 'Quiz',
      instructions: 'Work $alone$.',
      problems: [pooled, pooled],
      timeLimitMinutes: 20,
      attemptCredit: [1, 0.5],
      opensAt: '2037-01-12T08:00',
      dueAt: '2037-03-20T23:59',
      solutionsAt: '2037-04-01',
    });
    await room.draft({ title: 'Exam', paperOnly: true });
    await archive(room);

    const copy = await staff().ok('POST', `/courses/${room.id}/copy`, {
      name: 'Spring',
      shiftDays: 14,
    });
    expect(copy).toMatchObject({ name: 'Spring', timeZone: 'Europe/Berlin', archived: false });
    expect(await filesOf(copy)).toEqual(await filesOf(room));
    expect(await setsOf(copy)).toMatchObject([
      { status: 'draft', dueAt: null },
      {
        status: 'draft',
        opensAt: '2037-01-26T07:00:00.000Z',
        dueAt: '2037-04-03T21:59:00.000Z',
        solutionsAt: '2037-04-14T22:00:00.000Z',
      },
      { status: 'draft', paperOnly: true },
    ]);
    expect(await staff().all(`/courses/${copy.id}/members`)).toEqual([]);
    expect((await staff().all(`/courses/${room.id}/audit`)).at(-1).action).toBe('course.copied');

    const undated = await staff().ok('POST', `/courses/${room.id}/copy`, {
      name: 'Later',
      shiftDays: null,
    });
    expect((await setsOf(undated))[1]).toMatchObject({ opensAt: null, dueAt: null });
  });

  test('belongs to the instructor who made it, who must have the right to create courses', async () => {
    const room = await Classroom.open(staff());
    await room.draft();
    const { browser, email } = await room.invite('instructor');
    const copying = (who) => who.post(`/courses/${room.id}/copy`, { name: 'Mine', shiftDays: 0 });
    const { body: copy } = await copying(browser);
    expect(await browser.all(`/courses/${copy.id}/members`)).toMatchObject([
      { email, role: 'instructor' },
    ]);
    expect(await browser.all(`/courses/${copy.id}/problem-sets`)).toHaveLength(1);

    const promoted = await room.invite('assistant');
    await site.sql(`UPDATE members SET role = 'instructor' WHERE id = $1`, [promoted.id]);
    expect((await copying(promoted.browser)).body.detail).toBe(
      'Only instructors can create a course.',
    );
  });

  test('is not made at all if one set cannot be copied', async () => {
    const room = await Classroom.open(staff());
    await room.draft();
    await room.draft({ title: 'Far off', dueAt: '9999-12-01' });
    const before = await staff().all('/courses');
    const { body } = await staff().post(`/courses/${room.id}/copy`, {
      name: 'Never',
      shiftDays: 364,
    });
    expect(body).toMatchObject({
      status: 422,
      detail: expect.stringContaining('"Far off" could not be copied'),
    });
    expect(await staff().all('/courses')).toEqual(before);
  });
});

describe('an archived course', () => {
  test('can be read, takes nothing, and is as it was once restored', async () => {
    const { room, student, setId, variantId } = await homework(staff());
    const assistant = await room.add('assistant');
    const sender = await Sender.of(room);
    const { body: first } = await student.submit(variantId, ONE_SLIP, 'key');
    const course = `/courses/${room.id}`;
    const gradebook = await staff().ok('GET', `${course}/gradebook`);
    expect(await archive(room)).toMatchObject({ archived: true });

    const refusals = [
      await student.submit(variantId, RIGHT),
      await student.send('PUT', `/variants/${variantId}/draft`, RIGHT),
      await student.post(`/submissions/${first.id}/reviews`, { message: 'Why?' }),
      await assistant.send('PUT', `/variants/${variantId}/override`, { score: 1, reason: 'Kind' }),
      await staff().send('PATCH', `/problem-sets/${setId}`, { title: 'Other' }),
      await staff().send('PATCH', `${course}/members/${student.id}`, { section: 'B' }),
      await staff().post(`${course}/problem-sets`, {
        title: 'New',
        problems: [{ problem: SMALL_PROBLEM }],
      }),
      await staff().post(`/problem-sets/${setId}/copy`, {}),
      await staff().post(`${course}/mail`, {}),
      await sender.send('student.dropped', { studentId: student.id }),
    ];
    expect(refusals.map(({ status, body }) => `${status} ${body.code}`)).toEqual(
      refusals.map(() => '409 archived'),
    );
    expect(await student.submit(variantId, ONE_SLIP, 'key')).toMatchObject({
      status: 200,
      body: first,
    });
    expect(await assistant.ok('GET', `${course}/gradebook`)).toEqual(gradebook);
    expect(await student.all(`/variants/${variantId}/submissions`)).toHaveLength(1);
    await staff().ok('PATCH', `${course}/members/${assistant.id}`, { dropped: true });
    await room.linkFor(student.id);

    const isListed = async (query) =>
      (await staff().all(`/courses${query}`)).some(({ id }) => id === room.id);
    expect([
      await isListed(''),
      await isListed('?archived=true'),
      await isListed('?archived=false'),
    ]).toEqual([true, true, false]);

    await restore(room);
    expect((await student.submit(variantId, RIGHT)).status).toBe(201);
    const actions = (await staff().all(`${course}/audit`)).map(({ action }) => action);
    expect(actions.filter((action) => action.startsWith('course.'))).toEqual([
      'course.created',
      'course.archived',
      'course.restored',
    ]);
  });

  test('sends nothing to a webhook or the LMS until it is restored, and enrols nobody', async () => {
    const campus = await linked('canvas');
    const { room } = campus;
    const { setId, link, user, student, variantId } = await campus.homework();
    const receiver = await receiverFor(room, ['grade.changed']);
    await student.submit(variantId, RIGHT);
    await receiver.settled();
    await campus.status(setId, student, 'sent');
    await archive(room);

    // A grade that changed just before archiving, and has not been sent yet.
    const raise = 'UPDATE set_grades SET points = 7, version = version + 1 WHERE student_id = $1';
    await site.sql(raise, [student.id]);
    await campus.status(setId, student, 'pending');
    // A course that is in use shows when the senders have been round.
    const other = await linked('canvas');
    const otherWork = await other.homework();
    const otherReceiver = await receiverFor(other.room, ['grade.changed']);
    await otherWork.student.submit(otherWork.variantId, RIGHT);
    await otherReceiver.settled();
    await other.status(otherWork.setId, otherWork.student, 'sent');
    expect(receiver.calls).toHaveLength(1);
    await campus.status(setId, student, 'pending');

    expect((await campus.enter({ user, link })).id).toBe(student.id);
    const newcomer = campus.lms.enrol(campus.course, 'student');
    expect((await campus.launch({ user: newcomer, link })).text).toContain(
      'This course is archived',
    );

    await restore(room);
    await until('the event', () => receiver.calls.length === 2);
    await campus.status(setId, student, 'sent');
  });
});
