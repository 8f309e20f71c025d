import { describe, expect, test } from '@jest/globals';
import type { Lookalike } from '#lms';
import { Classroom, ONE_SLIP, RIGHT } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { type Campus, courseIdIn } from '../support/lms/campus.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { type Column, MODES, type User } from '../support/lms/model.js';
import { Visitor } from '../support/lms/visitor.js';
import { until } from '../support/until.js';

const { site, connect, linked, administrator } = sharedCampus();

const arrives = ({ results }: Column, { sub }: User, score: number) =>
  until(`${score} in the LMS`, () => results.get(sub)?.score === score);
const names = async (campus: Campus, query = '?role=student') =>
  (await campus.members(query)).map(({ name }) => name).sort();
const lookalikes = ({ room }: Campus) =>
  administrator().all<Lookalike>(`/courses/${room.id}/lms/lookalikes`);
const settle = ({ room }: Campus, { id }: Lookalike, same: boolean) =>
  administrator().send('PUT', `/courses/${room.id}/lms/lookalikes/${id}`, { same });

describe.each(MODES)('%s', (mode) => {
  test.concurrent(
    'a roster is read through all its pages; who leaves is dropped, and who returns restored',
    async () => {
      const campus = await connect(mode);
      const { lms, course } = campus;
      const users = Array.from({ length: 53 }, () => lms.enrol(course, 'student'));
      lms.enrol(course, 'student', { status: 'Inactive' });
      await campus.linked();
      await until(
        'the first sync',
        async () => (await campus.sections())[0].roster.note === '53 listed: 53 added.',
      );
      expect(await names(campus)).toEqual(users.map(({ name }) => name).sort());

      const [leaver, expelled] = users;
      course.users.splice(course.users.indexOf(leaver), 1);
      const { id } = (await campus.members()).filter(({ name }) => name === expelled.name)[0];
      await administrator().ok('PATCH', `/courses/${campus.room.id}/members/${id}`, {
        dropped: true,
      });
      expect((await campus.sync()).note).toBe('52 listed: 1 dropped.');
      const link = lms.addLink(course);
      expect((await campus.launch({ user: expelled, link })).text).toContain('dropped you');
      await campus.enter({ user: leaver, link });
      expect(await names(campus, '?status=dropped')).toEqual([expelled.name]);
    },
  );

  test.concurrent('a sync leaves staff as they are, and an empty roster drops nobody', async () => {
    const campus = await linked(mode);
    const { lms, course } = campus;
    const { link, user } = await campus.homework();
    const assistant = lms.enrol(course, 'assistant');
    await campus.sync();
    const { id } = await campus.enter({ user: assistant, link });
    await campus.sync();
    expect((await campus.members()).find((member) => member.id === id)?.role).toBe(
      mode === 'moodle' ? 'instructor' : 'assistant',
    );
    expect(await names(campus)).toEqual([user.name]);
    course.users.splice(0, Infinity, assistant);
    expect((await campus.sync()).note).toContain('no students');
    expect(await names(campus)).toEqual([user.name]);

    const last = Array.from({ length: 10 }, () => lms.enrol(course, 'student')).at(-1);
    course.users.push(user);
    await campus.sync();
    course.users.splice(0, Infinity, last);
    expect((await campus.sync()).note).toContain('nobody was dropped');
    expect(await names(campus)).toHaveLength(11);
  });

  test.concurrent('two sections share a course, and each gets only its own grades', async () => {
    const campus = await linked(mode);
    const { lms, room } = campus;
    const first = await campus.homework();
    const evening = lms.addCourse('Evening');
    const stranger = lms.enrol(evening, 'teacher');
    const choice = { action: 'taught', courseId: room.id };
    expect((await campus.setUp(choice, evening, stranger)).text).toContain('do not teach');
    await campus.setUp(choice, evening);
    const second = await campus.student(
      await campus.deepLink(first.setId, evening),
      first.setId,
      evening,
    );
    await first.student.submit(first.variantId, RIGHT);
    await second.student.submit(second.variantId, ONE_SLIP);
    await arrives(first.column, first.user, 10);
    await arrives(evening.columns[0], second.user, 8.33);
    expect(lms.calls.filter(({ status }) => status >= 400)).toEqual([]);

    // A student who changes section keeps their work, and their grade follows them.
    evening.users.push(first.user);
    await campus.sync(1);
    campus.course.users = [campus.teacher, lms.enrol(campus.course, 'student')];
    await campus.sync(0);
    await arrives(evening.columns[0], first.user, 10);
    expect(await names(campus, '?status=dropped')).toEqual([]);
  });

  test.concurrent(
    "a copied course gets its own sets and columns, and last term's stay as they are",
    async () => {
      const campus = await linked(mode);
      const { lms, room } = campus;
      const { user, student, variantId, column, setId } = await campus.homework();
      await student.submit(variantId, ONE_SLIP);
      await arrives(column, user, 8.33);

      let course = campus.course;
      for (const term of ['Spring', 'Autumn']) {
        course = lms.copy(course, term);
        course.users.push(user);
        const hint = { course, user, link: course.links[0] };
        expect((await campus.launch(hint)).text).toContain('has not set Stepmark up');
        const offer = await campus.launch({ course, link: hint.link });
        expect(offer.text).toContain('Copy the problem sets of');
        const { url } = await new Visitor().submit(offer, {
          action: 'create',
          name: term,
          copySets: 'on',
        });
        const copyId = url.split('/sets/')[1];
        expect([url.includes(room.id), copyId === setId]).toEqual([false, false]);
        expect((await campus.launch(hint)).text).toContain('has not published');
        await room.publish(copyId);
        const again = await campus.enter(hint);
        await again.submit((await again.firstVariant(copyId)).id, RIGHT);
        await arrives(course.columns[0], user, 10);
      }
      expect([column.results.get(user.sub)?.score, await room.pointsOf(student)]).toEqual([
        8.33, 8.33,
      ]);
    },
  );
});

test.concurrent(
  "another teacher's copy takes none of the original's sets, and its links ask for one",
  async () => {
    const campus = await linked('moodle');
    const { lms } = campus;
    const { setId } = await campus.homework();
    const course = lms.copy(campus.course, 'Spring');
    const [teacher, link] = [lms.enrol(course, 'teacher'), course.links[0]];
    const offer = await campus.launch({ course, link, user: teacher });
    const picker = await new Visitor().submit(offer, {
      action: 'create',
      name: 'Spring',
      copySets: 'on',
    });
    expect(picker.text).toContain('No problem sets yet');
    expect((await new Visitor().submit(picker, { action: 'choose', set: setId })).status).toBe(404);
    const hint = { course, link, user: lms.enrol(course, 'student') };
    expect((await campus.launch(hint)).text).toContain('has not chosen a problem set');

    const path = `/courses/${courseIdIn(picker)}/problem-sets`;
    const { id } = await administrator().ok<{ id: string }>('POST', path, {
      title: 'Own',
      problems: [{ kind: 'huffman-table', points: 1 }],
    });
    await campus.room.publish(id);
    await new Visitor().submit(picker, { action: 'choose', set: id });
    expect((await campus.launch(hint)).url).toContain(id);
  },
);

test.concurrent(
  "a copy joins its original's course only on purpose, and then takes a repeater's grade alone",
  async () => {
    const campus = await linked('canvas');
    const { user, student, variantId, column, setId } = await campus.homework();
    await student.submit(variantId, ONE_SLIP);
    await arrives(column, user, 8.33);
    const course = campus.lms.copy(campus.course, 'Spring');
    const choice = { action: 'taught', courseId: campus.room.id };
    expect((await campus.setUp(choice, course)).text).toContain(
      'For a new term, create a new course. For another',
    );
    await campus.setUp({ ...choice, isSameTerm: 'on' }, course);
    course.users.push(user);
    await (await campus.enter({ course, user, link: course.links[0] })).submit(variantId, RIGHT);
    await arrives(course.columns[0], user, 10);
    await administrator().ok('POST', `${await campus.assignmentPath(setId)}/resend`, {});
    const due = `SELECT FROM lti_scores WHERE platform_id = $1 AND due_at IS NOT NULL`;
    const { id } = await campus.platform();
    await until('the resend', async () => (await site.sql(due, [id])).length === 0);
    await campus.status(setId, student, 'held', /in a copy/);
    expect(column.results.get(user.sub)?.score).toBe(8.33);
  },
);

test.concurrent.each([
  ['fails', { status: 500 }, /500/],
  [
    'is on another site',
    { status: 200, headers: { link: '<http://127.0.0.1:1/>; rel="next"' }, body: { members: [] } },
    /another site/,
  ],
  [
    'leads to itself',
    { status: 200, headers: { link: '<?from=50>; rel=next' }, body: { members: [] } },
    /never end/,
  ],
  ['is no roster', { status: 200, body: '<html>' }, /not in the form/],
])('nobody is dropped if a later page of the roster %s', async (_, reply, note) => {
  const campus = await linked('canvas');
  const { lms, course } = campus;
  for (let count = 0; count < 50; count++) lms.enrol(course, 'teacher');
  lms.enrol(course, 'student');
  course.users.reverse();
  const last = lms.enrol(course, 'student');
  await campus.enter({ user: last, link: lms.addLink(course) });
  lms.interfere = ({ fields }, serve) => (fields.has('from') ? reply : serve());
  expect(await campus.sync()).toMatchObject({
    status: 'failed',
    note: expect.stringMatching(note),
  });
  expect(await names(campus)).toContain(last.name);
});

test.concurrent(
  'a platform that is turned off shows its last roster, and syncs once on',
  async () => {
    const campus = await linked('moodle');
    campus.lms.enrol(campus.course, 'student');
    await campus.sync();
    const platform = `/lms/platforms/${(await campus.platform()).id}`;
    await administrator().ok('PATCH', platform, { enabled: false });
    await site.sql(`UPDATE lti_contexts SET sync_at = '2000-01-01' WHERE course_id = $1`, [
      campus.room.id,
    ]);
    expect((await campus.sections())[0].roster.status).toBe('synced');

    campus.lms.enrol(campus.course, 'student');
    await administrator().ok('PATCH', platform, { enabled: true });
    await until('the new student', async () => (await names(campus)).length === 2);
  },
);

test.concurrent('a link code works once, and an email alone links nothing', async () => {
  const campus = await connect('moodle');
  const room = await Classroom.open(administrator());
  const instructor = await room.add('instructor');
  campus.teacher.email = 'member1@example.edu';
  expect((await campus.launch({})).text).not.toContain('a course of yours');
  expect((await campus.setUp({ action: 'code', code: 'guess' })).text).toContain('mistyped');

  const { code } = await instructor.ok<{ code: string }>(
    'POST',
    `/courses/${room.id}/lms/link-codes`,
  );
  const { html } = await campus.setUp({ action: 'code', code: ` ${code.toUpperCase()}\n` });
  const session = new Client(instructor.url, /#session=([\w-]+)/.exec(html)?.[1]);
  expect(await session.ok('GET', '/me')).toMatchObject({ id: instructor.id });
  expect(
    (await campus.setUp({ action: 'code', code }, campus.lms.addCourse('Other'))).text,
  ).toContain('mistyped');

  campus.room = room;
  const { link, user, student } = await campus.homework();
  await instructor.ok(
    'DELETE',
    `/courses/${room.id}/lms/sections/${(await campus.sections())[0].id}`,
  );
  expect((await campus.launch({ link, user })).text).toContain('has not set Stepmark up');
  await campus.linkByCode(room);
  expect((await campus.enter({ link, user })).id).toBe(student.id);
});

test.concurrent(
  'an imported roster gets no silent duplicates, and no work opens to an email',
  async () => {
    const campus = await connect('moodle');
    const { lms, course } = campus;
    const room = await Classroom.open(administrator());
    const [untouched, renamed] = [await room.addMember('student'), await room.addMember('student')];
    const [worker, twice] = [await room.add(), await room.add()];
    const setId = await room.published();
    for (const one of [worker, twice]) await one.submit((await one.firstVariant(setId)).id, RIGHT);
    const [, nicknamed, returning, doubled] = [1, 2, 3, 4].map((number) =>
      lms.enrol(course, 'student', {
        name: number === 2 ? 'Nickname' : `${number}, Member`,
        email: `MEMBER${number}@example.edu`,
      }),
    );
    await campus.linkByCode(room);
    await campus.sync();
    expect(await names(campus)).toEqual(['Member 1', 'Member 2', 'Member 3', 'Member 4']);
    expect(
      (await lookalikes(campus)).map(({ onRoster, agreeing }) => [onRoster.id, agreeing]),
    ).toEqual([
      [renamed, ['email']],
      [worker.id, ['email', 'name']],
      [twice.id, ['email', 'name']],
    ]);

    const link = await campus.deepLink(setId);
    expect((await campus.enter({ link, user: course.users[1] })).id).toBe(untouched);
    const [second, third, fourth] = [
      await campus.enter({ link, user: nicknamed }),
      await campus.enter({ link, user: returning }),
      await campus.enter({ link, user: doubled }),
    ];
    expect([second.id === renamed, third.id === worker.id]).toEqual([false, false]);
    for (const one of [second, fourth])
      await one.submit((await one.firstVariant(setId)).id, ONE_SLIP);

    const open = await lookalikes(campus);
    const replies = [];
    for (const lookalike of open) replies.push((await settle(campus, lookalike, true)).status);
    expect(replies).toEqual([204, 204, 409]);
    expect(await second.ok('GET', '/me')).toMatchObject({
      id: second.id,
      email: 'member2@example.edu',
    });
    expect(await third.ok('GET', '/me')).toMatchObject({ id: worker.id });
    await arrives(course.columns[0], returning, 10);
    await arrives(course.columns[0], nicknamed, 8.33);
    await settle(campus, open[2], false);
    expect(await lookalikes(campus)).toEqual([]);
    expect(await names(campus)).toEqual([
      '4, Member',
      'Member 1',
      'Member 3',
      'Member 4',
      'Nickname',
    ]);
  },
);

test.concurrent("a roster from Canvas's gradebook is matched by Canvas's own id", async () => {
  const campus = await connect('canvas');
  const room = await Classroom.open(administrator());
  const csv = 'Student,ID,SIS Login ID,Section\n"One, Student",4711,s1,A\n';
  await administrator().ok('POST', `/courses/${room.id}/roster`, csv);
  const user = campus.lms.enrol(campus.course, 'student', { name: 'Student One', canvasId: 4711 });
  await campus.linkByCode(room);
  const [{ id }] = await campus.members('?role=student');
  expect((await campus.enter({ user, link: campus.lms.addLink(campus.course) })).id).toBe(id);
  await campus.sync();
  expect([await names(campus), await lookalikes(campus)]).toEqual([[expect.any(String)], []]);
});

test.concurrent('Canvas: a link that was given its set by hand keeps it in a copy', async () => {
  const campus = await linked('canvas');
  const { lms, course, room } = campus;
  const setId = await room.published();
  const picker = await campus.launch({ link: lms.addLink(course, {}, 10) });
  expect((await new Visitor().submit(picker, { action: 'choose', set: setId })).url).toContain(
    setId,
  );
  const copy = lms.copy(course, 'Spring');
  const offer = await campus.launch({ course: copy, link: copy.links[0] });
  const { url } = await new Visitor().submit(offer, {
    action: 'create',
    name: 'Spring',
    copySets: 'on',
  });
  expect(url).toContain('/sets/');
  expect(url).not.toContain(setId);
});
