import { describe, expect, test } from '@jest/globals';
import { ONE_SLIP, RIGHT, SMALL_PROBLEM } from '../support/classroom.js';
import { addProblem, correct } from '../support/corrections.js';
import type { Campus } from '../support/lms/campus.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import type { Score } from '../support/lms/grades.js';
import { AGS, MODES, type Mode } from '../support/lms/model.js';
import { enterGrade } from '../support/lms/teacher.js';
import { passTime } from '../support/quizzes.js';
import { applyRegrade, previewRegrade } from '../support/regrades.js';
import { until } from '../support/until.js';

const { site, linked, administrator } = sharedCampus();

const DAY = 86_400_000;
const inDays = (days: number) => new Date(Date.now() + days * DAY).toISOString();
const posts = ({ lms }: Campus) => lms.calls.filter(({ path }) => path.endsWith('/scores'));

/** A student who has opened their homework, in an LMS of the test's own. */
async function scene(mode: Mode, set: object = {}) {
  const campus = await linked(mode);
  const work = await campus.homework(set);
  const { setId, student, user, column, variantId } = work;
  const path = await campus.assignmentPath(setId);
  const id = path.split('/').at(-1);
  // A launch starts a check of the column, which would otherwise race what the test does to the LMS.
  const checked = `SELECT FROM lti_assignments WHERE id = $1 AND checked_at IS NOT NULL`;
  await until('the first check', async () => (await site.sql(checked, [id])).length > 0);
  return {
    ...work,
    campus,
    path,
    lms: campus.lms,
    submit: (answer: object = RIGHT) => student.submit(variantId, answer),
    override: (score: number) =>
      administrator().ok('PUT', `/variants/${variantId}/override`, { score, reason: 'Seen again' }),
    arrives: (score: number | null) =>
      until(`${score} in the LMS`, () => column.results.get(user.sub)?.score === score),
    status: (status: string, reason?: RegExp) => campus.status(setId, student, status, reason),
    skipWait: () =>
      site.sql(
        `UPDATE lti_scores SET due_at = '2000-01-01' WHERE assignment_id = $1 AND due_at IS NOT NULL`,
        [id],
      ),
    reconcile: () =>
      site.sql(`UPDATE lti_assignments SET check_at = '2000-01-01' WHERE id = $1`, [id]),
    resend: (body = {}) => administrator().ok('POST', `${path}/resend`, body),
  };
}

describe.each(MODES)('%s', (mode) => {
  test.concurrent(
    'every change of a score arrives: answers, a regrade, an override, a dropped problem',
    async () => {
      const { campus, setId, column, user, student, submit, arrives, override, variantId } =
        await scene(mode);
      await submit(ONE_SLIP);
      await arrives(8.33);
      await applyRegrade(
        administrator(),
        await previewRegrade(administrator(), setId, { carriedCredit: 0 }),
        false,
      );
      await arrives((await campus.room.pointsOf(student)) ?? NaN);
      expect(column.results.get(user.sub)?.score).toBeLessThan(8.33);
      await submit();
      await arrives(10);
      await override(0);
      await arrives(0);
      await administrator().ok('DELETE', `/variants/${variantId}/override`);
      await arrives(10);
      await administrator().ok('PATCH', `/problem-sets/${setId}/problems/1`, { dropped: true });
      await arrives(null);

      // Canvas counted the two answers as attempts, at the time they were handed in, and nothing else.
      const [{ at }] = await site.sql<{ at: string }>(
        `SELECT iso_time(max(received_at)) AS at FROM submissions WHERE variant_id = $1`,
        [variantId],
      );
      expect(column.results.get(user.sub)).toMatchObject(
        mode === 'canvas' ? { attempts: 2, submittedAt: at } : {},
      );
      const scopes = campus.lms.calls.map(({ fields }) => fields.get('scope'));
      expect(scopes.filter((scope) => scope === `${AGS}scope/score`)).toHaveLength(1);
    },
  );

  test.concurrent('a message that is held up never replaces a newer score', async () => {
    const { lms, submit, arrives, status, column, user } = await scene(mode);
    const late: (() => Promise<{ status: number }>)[] = [];
    lms.interfere = ({ path }, serve) => {
      if (!path.endsWith('/scores')) return serve();
      late.push(serve);
      return { status: 504 };
    };
    await submit(ONE_SLIP);
    expect(await status('pending', /504/)).toMatchObject({
      nextTryAt: expect.any(String),
      sentAt: null,
    });
    lms.interfere = undefined;
    await submit();
    await arrives(10);
    expect((await late[0]()).status).toBe(mode === 'canvas' ? 400 : 409);
    expect(column.results.get(user.sub)?.score).toBe(10);
  });

  test.concurrent('a change during a send is sent after it', async () => {
    const { lms, submit, arrives, campus } = await scene(mode);
    lms.interfere = async ({ path }, serve) => {
      if (!path.endsWith('/scores')) return serve();
      lms.interfere = undefined;
      await submit();
      const queued = `SELECT FROM lti_scores WHERE platform_id = $1 AND revision > 0`;
      const { id } = await campus.platform();
      await until('the change to be queued', async () => (await site.sql(queued, [id])).length > 0);
      return serve();
    };
    await submit(ONE_SLIP);
    await arrives(10);
    const given = posts(campus).map(({ body }) => (JSON.parse(body) as Score).scoreGiven);
    expect(given.filter((score) => score !== 10)).toEqual([8.33]);
    expect(given[0]).toBe(8.33);
  });

  test.concurrent(
    'a token that is no longer good is replaced, and a service that is not allowed is named',
    async () => {
      const { lms, submit, arrives, override, status, skipWait } = await scene(mode);
      await submit();
      await arrives(10);
      lms.accessTokens.clear();
      const { scopes } = lms.installed;
      lms.installed.scopes = [];
      await override(0.5);
      await status('pending', /does not allow Stepmark the service "score"/);
      lms.installed.scopes = scopes;
      await skipWait();
      await arrives(5);
    },
  );

  test.concurrent('a refusal shows with its reason, and resending mends it', async () => {
    const { campus, user, student, column, submit, status, resend, arrives, path } =
      await scene(mode);
    await campus.sync();
    user.role = 'teacher';
    await submit();
    await status('failed', /not have this user as a student/);
    user.role = 'student';
    column.state = 'foreign';
    await resend({ studentId: student.id });
    await status('failed', /another tool|does not let Stepmark write/);
    column.state = undefined;

    const outsider = await (await linked(mode)).room.add('instructor');
    const theirs = path.replace(
      campus.room.id,
      (await outsider.ok<{ courseId: string }>('GET', '/me')).courseId,
    );
    expect((await outsider.post(`${theirs}/resend`, {})).status).toBe(404);
    expect((await outsider.get(`${theirs}/scores`)).status).toBe(404);
    await resend();
    await arrives(10);
    expect(await status('sent')).toMatchObject({ points: 10, possible: 10, reason: null });
  });

  test.concurrent(
    'a deleted column stops the link, until the instructor has one made',
    async () => {
      const { campus, user, submit, status, resend } = await scene(mode);
      const { course } = campus;
      course.columns.length = 0;
      await submit();
      await status('failed', /no longer in the LMS/);
      expect((await campus.sections())[0].assignments).toMatchObject([
        { problem: expect.stringContaining('no longer'), counts: { failed: 1 } },
      ]);
      await resend();
      await status('sent');
      expect(course.columns.map(({ results }) => results.get(user.sub)?.score)).toEqual([10]);
    },
  );

  test.concurrent(
    'reading back goes through every page, and changes nothing in the LMS',
    async () => {
      const { campus, lms, link, setId, column, user, submit, arrives, status } = await scene(mode);
      await submit(ONE_SLIP);
      await arrives(8.33);
      const backup = { ...column.results.get(user.sub)! };
      await submit();
      // Enough for a second page of Canvas's results.
      const others = [];
      for (let count = 0; count < 11; count++) others.push(await campus.student(link, setId));
      for (const { student, variantId } of others) await student.submit(variantId, RIGHT);
      await until(
        'all scores',
        async () => (await campus.sections())[0].assignments[0].counts.sent === 12,
      );
      await arrives(10);

      const [lost, edited] = [others[0], others[10]];
      column.results.set(user.sub, backup);
      column.results.delete(lost.user.sub);
      enterGrade(lms, column, edited.user, 3);
      const before = posts(campus).length;
      const { assignments } = await campus.check();
      expect(assignments[0].counts).toMatchObject({ sent: 9, differs: 3 });
      await campus.status(setId, edited.student, 'differs', /shows 3 of 10/);
      await status('differs', /shows 8.33 of 10/);
      await campus.status(setId, lost.student, 'differs', /no longer has/);
      expect(posts(campus)).toHaveLength(before);

      await campus.resolve('missing', 'resend');
      await until('the lost score', () => column.results.get(lost.user.sub)?.score === 10);
      await status('differs');
    },
  );

  test.concurrent(
    'the column of a link that nobody has opened is found, and none is made twice',
    async () => {
      const campus = await linked(mode);
      const { lms, course, room } = campus;
      const problems = [{ problem: SMALL_PROBLEM, points: 2.5 }];
      const [unopened, bare] = [await room.published({ problems }), await room.published()];
      await campus.deepLink(unopened);
      const link = lms.addLink(course, { custom: { stepmark_set: bare } });
      let isFirst = true;
      lms.interfere = async ({ method, path }, serve) => {
        const reply = await serve();
        if (method !== 'POST' || !/items$/.test(path) || !isFirst) return reply;
        isFirst = false;
        return { status: 504 };
      };
      const { student, user, variantId } = await campus.student(link, bare);
      await student.submit(variantId, RIGHT);
      await student.submit((await student.firstVariant(unopened)).id, RIGHT);
      await site.sql(`UPDATE lti_assignments SET check_at = '2000-01-01' WHERE set_id = $1`, [
        unopened,
      ]);
      for (const setId of [unopened, bare]) await campus.status(setId, student, 'sent');
      // Moodle takes no maximum of 2.5.
      expect(course.columns.map(({ results }) => results.get(user.sub)?.score)).toEqual([
        mode === 'moodle' ? 100 : 2.5,
        10,
      ]);
    },
  );
});

test.concurrent(
  'a set without feedback reveals no score until it closes for that student',
  async () => {
    const { campus, setId, link, column, submit, status, arrives } = await scene('canvas', {
      feedback: 'none',
      dueAt: inDays(1),
    });
    const extended = await campus.student(link, setId);
    const extension = `/problem-sets/${setId}/extensions/${extended.student.id}`;
    const dueAt = inDays(3);
    await administrator().ok('PUT', extension, { dueAt });
    await submit();
    await extended.student.submit(extended.variantId, ONE_SLIP);
    await status('held', /until it closes/);
    const { nextTryAt } = await campus.status(setId, extended.student, 'held');
    expect(Date.parse(nextTryAt ?? '') - Date.parse(dueAt)).toBe(1);
    expect(posts(campus)).toEqual([]);

    await administrator().ok('PATCH', `/problem-sets/${setId}`, { dueAt: inDays(0) });
    await arrives(10);
    await campus.status(setId, extended.student, 'held');
    expect(column.results.size).toBe(1);
    await administrator().ok('DELETE', extension);
    await campus.status(setId, extended.student, 'sent');
    expect(column.results.get(extended.user.sub)?.score).toBe(8.33);
  },
);

test.concurrent(
  'Canvas: an unpublished assignment holds the score, and used-up attempts do not',
  async () => {
    const { column, submit, status, skipWait, arrives } = await scene('canvas');
    Object.assign(column, { state: 'unpublished', allowedAttempts: 1 });
    await submit(ONE_SLIP);
    await status('held', /not published/);
    column.state = undefined;
    await skipWait();
    await arrives(8.33);
    await submit();
    await arrives(10);
  },
);

test.concurrent(
  'Canvas: a concluded course is left alone until a reconciliation finds it open',
  async () => {
    const { campus, submit, override, status, reconcile, arrives, path } = await scene('canvas');
    campus.course.isConcluded = true;
    await submit();
    await status('failed', /has concluded.*422/);
    await override(0.5);
    await status('failed', /no more grades\.$/);
    expect(posts(campus)).toEqual([]);
    campus.course.isConcluded = false;
    await reconcile();
    await arrives(5);
    await administrator().ok('DELETE', path);
    expect((await campus.sections())[0].assignments).toEqual([]);
  },
);

test.concurrent.each([
  [429, { 'retry-after': '600' }],
  [403, { 'retry-after': '600', 'x-rate-limit-remaining': '0.0' }],
])('Canvas: throttling by %i pauses the platform, and fails nothing', async (code, headers) => {
  const { campus, lms, student, submit, status, arrives } = await scene('canvas');
  lms.interfere = ({ path }, serve) =>
    path.endsWith('/scores') ? { status: code, headers } : serve();
  // The end of the first check may queue the score too. Nothing is sent until the change itself has
  // been queued, because that would clear the reason of an earlier try.
  const hold = [(await campus.platform()).id, '2100-01-01'];
  await site.sql(`UPDATE lti_platforms SET paused_until = $2 WHERE id = $1`, hold);
  await submit();
  const changes = `SELECT FROM lti_grade_changes WHERE student_id = $1`;
  await until('the queue', async () => (await site.sql(changes, [student.id])).length === 0);
  await site.sql(
    `UPDATE lti_platforms SET paused_until = NULL WHERE id = $1 AND paused_until = $2`,
    hold,
  );
  await status('pending', new RegExp(String(code)));
  lms.interfere = undefined;
  const pause = `UPDATE lti_platforms SET paused_until = NULL WHERE id = $1 AND paused_until > $2 RETURNING id`;
  expect(
    await site.sql(pause, [
      (await campus.platform()).id,
      new Date(Date.now() + 300_000).toISOString(),
    ]),
  ).toHaveLength(1);
  await arrives(10);
});

test.concurrent('Moodle: a score that its clock makes too old is stamped again', async () => {
  const { lms, submit, arrives, status, column, user, skipWait } = await scene('moodle');
  lms.clockOffset = 120_000;
  await submit(ONE_SLIP);
  await arrives(8.33);
  await submit();
  await status('pending', /409 Refusing score/);
  column.results.get(user.sub)!.time -= 120_000;
  await skipWait();
  await arrives(10);
});

test.concurrent(
  'Moodle: a locked grade is given up on, and tried again at the next reconciliation',
  async () => {
    const { column, submit, status, reconcile, arrives, path } = await scene('moodle');
    column.state = 'locked';
    await submit();
    await status('pending', /may be locked.*500/);
    const skip = `UPDATE lti_scores SET attempts = 19 WHERE assignment_id = $1 RETURNING status`;
    await until('the tries to be used up', async () => {
      const [row] = await site.sql(skip, [path.split('/').at(-1)]);
      return row.status === 'failed';
    });
    await status('failed', /may be locked/);
    column.state = undefined;
    await reconcile();
    await arrives(10);
  },
);

test.concurrent('a practice set gets no column', async () => {
  const campus = await linked('moodle');
  const setId = await campus.room.published({ practice: true });
  await campus.student(await campus.deepLink(setId), setId);
  await until(
    'the check',
    async () => (await campus.sections())[0].assignments[0].checkedAt !== null,
  );
  expect(campus.course.columns).toEqual([]);
});

test.concurrent(
  'a quiz with a pool: a launch shows no problem, and the score waits for the class',
  async () => {
    const campus = await linked('canvas');
    const pooled = { problem: SMALL_PROBLEM, points: 10, pool: { name: 'A', pick: 1 } };
    const set = {
      problems: [pooled, pooled],
      timeLimitMinutes: 10,
      feedback: 'none',
      dueAt: inDays(1),
    };
    const setId = await campus.room.published(set);
    const { course } = campus;
    const link = await campus.deepLink(setId);
    const column = course.columns.at(-1);
    const user = campus.lms.enrol(course, 'student');
    const student = await campus.enter({ course, user, link });
    const path = `/problem-sets/${setId}`;
    expect((await student.get(`${path}/variants`)).body.code).toBe('not-started');
    await student.ok('POST', `${path}/start`);
    await student.submit((await student.firstVariant(setId)).id, RIGHT);
    await passTime(site, setId, 3600);
    await campus.status(setId, student, 'held');

    await administrator().ok('PATCH', path, { revealWhenTimeIsUp: true });
    await campus.status(setId, student, 'sent');
    expect([column.results.get(user.sub)?.score, column.scoreMaximum]).toEqual([10, 10]);
  },
);

test('an added problem lowers the share in the LMS, and a correction that resets clears it', async () => {
  const { setId, submit, arrives, column, user } = await scene('canvas');
  await submit();
  await arrives(10);
  await addProblem(administrator(), setId, { problem: SMALL_PROBLEM, points: 10 });
  await arrives(5);
  await correct(administrator(), setId, { kind: 'huffman-table', earlierWork: 'reset' });
  await until(
    'the grade to be cleared',
    () => (column.results.get(user.sub)?.score ?? null) === null,
  );
});
