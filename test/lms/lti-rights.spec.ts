import { describe, expect, test } from '@jest/globals';
import { Classroom } from '../support/classroom.js';
import type { Campus } from '../support/lms/campus.js';
import { LTI, MODES, NRPS, type User } from '../support/lms/model.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { Visitor, hiddenFields } from '../support/lms/visitor.js';
import { until } from '../support/until.js';

const { site, connect, linked, administrator } = sharedCampus();

const staffOf = async (campus: Campus) =>
  (await campus.members())
    .filter(({ role }) => role !== 'student')
    .map(({ name, role }) => [name, role]);

/** The teacher opens Stepmark from a new LMS course of their own, and asks to add it as a section. */
function addSandbox(campus: Campus, user: User = campus.teacher) {
  const sandbox = campus.lms.addCourse('Sandbox');
  const choice = { action: 'taught', courseId: campus.room.id };
  return campus.setUp(
    choice,
    sandbox,
    campus.lms.enrol(sandbox, 'teacher', { ...user, role: 'teacher' }),
  );
}

async function withoutRoster() {
  const campus = await connect('canvas');
  const { installed } = campus.lms;
  installed.scopes = installed.scopes.filter((scope) => !scope.startsWith(NRPS));
  return campus.linked();
}

describe.each(MODES)('%s', (mode) => {
  test.concurrent.each(['nothing', 'a sync', 'their launch'])(
    'a teacher who has become a student cannot add a section, after %s',
    async (noticedBy) => {
      const campus = await linked(mode);
      await campus.sync();
      campus.teacher.role = 'student';
      if (noticedBy === 'a sync') expect((await campus.sync()).note).toContain('1 of the staff');
      if (noticedBy === 'their launch')
        await campus.enter({ link: campus.lms.addLink(campus.course) });
      expect((await addSandbox(campus)).status).toBe(422);
      expect(await campus.sections()).toHaveLength(1);
      if (noticedBy !== 'nothing') expect(await staffOf(campus)).toEqual([]);
    },
  );

  test.concurrent(
    'a teacher who only switches role stays, and one who returns is restored',
    async () => {
      const campus = await linked(mode);
      const { teacher, lms, course } = campus;
      const link = lms.addLink(course);
      lms.enrol(course, 'student');
      await campus.sync();
      const before = await campus.enter({ link });
      await campus.enter({ link, user: { ...teacher, role: 'student' } });
      expect((await before.get('/me')).status).toBe(200);

      teacher.status = 'Inactive';
      await campus.sync();
      expect(await staffOf(campus)).toEqual([]);
      teacher.status = 'Active';
      expect((await campus.enter({ link })).id).toBe(before.id);
      expect((await before.get('/me')).status).toBe(401);
    },
  );
});

test.concurrent(
  'without a roster, adding a section takes a launch as its teacher within a day',
  async () => {
    const campus = await withoutRoster();
    const link = campus.lms.addLink(campus.course);
    await site.sql(
      `UPDATE lti_enrolments SET launched_at = launched_at - interval '25 hours' WHERE context_id = $1`,
      [(await campus.sections())[0].id],
    );
    expect((await addSandbox(campus)).text).toContain('does not confirm');
    await campus.enter({ link });
    expect((await addSandbox(campus)).status).toBe(200);

    const other = await withoutRoster();
    await other.enter({
      link: other.lms.addLink(other.course),
      user: { ...other.teacher, role: 'student' },
    });
    expect((await addSandbox(other)).text).toContain('do not teach');
  },
);

test.concurrent(
  'staff have the highest of their roles in the sections that they are in',
  async () => {
    const campus = await linked('canvas');
    const { teacher, lms } = campus;
    await addSandbox(campus);
    const section = lms.courses[1];
    section.users[0].role = 'assistant';
    await campus.enter({ course: section, user: section.users[0], link: lms.addLink(section) });
    expect(await staffOf(campus)).toEqual([[teacher.name, 'instructor']]);
    await campus.sync();
    teacher.status = 'Inactive';
    lms.enrol(campus.course, 'student');
    await campus.sync();
    expect(await staffOf(campus)).toEqual([[teacher.name, 'assistant']]);
  },
);

test.concurrent('a manager who is on no roster can finish setting a course up', async () => {
  const campus = await connect('moodle');
  const manager = {
    ...campus.teacher,
    sub: 'manager',
    name: 'Manager',
    email: 'manager@example.edu',
  };
  campus.room = await Classroom.open(administrator());
  const { code } = await administrator().ok('POST', `/courses/${campus.room.id}/lms/link-codes`);
  const picker = await campus.setUp({ action: 'code', code }, campus.course, manager);
  await until('the first sync', async () => (await campus.sections())[0].roster.syncedAt ?? false);
  expect((await new Visitor().submit(picker, { action: 'refresh' })).status).toBe(200);
});

test.concurrent(
  'after the last section is unlinked, its teacher can link that one again, and no other',
  async () => {
    const campus = await linked('canvas');
    const [{ id }] = await campus.sections();
    await administrator().ok('DELETE', `/courses/${campus.room.id}/lms/sections/${id}`);
    expect((await addSandbox(campus)).text).toContain('do not teach');
    await campus.setUp({ action: 'taught', courseId: campus.room.id });
    expect(await campus.sections()).toHaveLength(1);
  },
);

describe('a ticket', () => {
  test.concurrent('is not renewed by Refresh, and neither is the session beside it', async () => {
    const campus = await linked('canvas');
    const { id } = await campus.platform();
    const expiries = async () => [
      await site.sql('SELECT hash, expires_at FROM lti_tickets WHERE platform_id = $1 ORDER BY 1', [
        id,
      ]),
      await site.sql('SELECT max(expires_at) FROM tokens WHERE $1 = ANY (sources)', [id]),
    ];
    const picker = await campus.launch({});
    const before = await expiries();
    const refreshed = await new Visitor().submit(picker, { action: 'refresh' });
    expect(hiddenFields(refreshed).ticket).toBe(hiddenFields(picker).ticket);
    expect(await expiries()).toEqual(before);
  });

  test.concurrent('does not give a demoted teacher their role back', async () => {
    const campus = await connect('canvas');
    const { teacher, lms, course } = campus;
    const offer = await campus.launch({});
    await campus.linked();
    teacher.role = 'assistant';
    await campus.enter({ link: lms.addLink(course) });
    expect((await new Visitor().submit(offer, { action: 'create', name: 'Mine' })).text).toContain(
      'stale-launch',
    );
    expect(await staffOf(campus)).toEqual([[teacher.name, 'assistant']]);
  });

  test.concurrent('for setting up ends when its teacher launches as a student', async () => {
    const campus = await connect('canvas');
    const offer = await campus.launch({});
    campus.teacher.role = 'student';
    await campus.launch({ link: campus.lms.addLink(campus.course) });
    expect((await new Visitor().submit(offer, { action: 'create', name: 'Mine' })).text).toContain(
      'stale-launch',
    );
  });
});

test.concurrent.each([
  ['assistant', 'teacher'],
  ['instructor', 'assistant'],
] as const)('an %s who is matched to an LMS %s is an assistant', async (listedRole, lmsRole) => {
  const campus = await linked('canvas');
  const { room, lms, course } = campus;
  const id = await room.addMember(listedRole);
  const hint = {
    user: lms.enrol(course, lmsRole, { email: 'member1@example.edu' }),
    link: lms.addLink(course),
  };
  await campus.enter(hint);
  const [lookalike] = await administrator().all(`/courses/${room.id}/lms/lookalikes`);
  await administrator().ok('PUT', `/courses/${room.id}/lms/lookalikes/${lookalike.id}`, {
    same: true,
  });
  expect(await (await campus.enter(hint)).ok('GET', '/me')).toMatchObject({
    id,
    role: 'assistant',
  });
});

test.concurrent(
  'where institutions share a client id, a new deployment waits for approval',
  async () => {
    const campus = await connect('canvas');
    const { id } = await campus.platform();
    campus.lms.issuer = 'https://blackboard.com';
    const path = `/lms/platforms/${id}`;
    await administrator().ok('PATCH', path, { issuer: campus.lms.issuer, learnsDeployments: true });
    const { deploymentId } = campus.lms.installed;
    const stranger = { claims: { [`${LTI}deployment_id`]: 'another college' } };
    for (const hint of [{}, stranger, stranger])
      expect((await campus.launch(hint)).text).toContain('unknown-deployment');
    expect(await campus.platform()).toMatchObject({
      deploymentIds: [],
      learnsDeployments: false,
      waitingDeploymentIds: [deploymentId, 'another college'],
    });

    await administrator().ok('PATCH', path, { deploymentIds: [deploymentId] });
    expect((await campus.launch({})).text).toContain('Set up this course');
    expect((await campus.launch(stranger)).status).toBe(403);
    expect((await campus.platform()).waitingDeploymentIds).toEqual(['another college']);
  },
);
