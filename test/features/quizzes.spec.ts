// Timed sets, pools, dates for sections, extensions for many, and credit that falls.
import { describe, expect, test } from '@jest/globals';
import {
  Classroom,
  ONE_SLIP,
  RIGHT,
  SMALL_PROBLEM,
  homework,
  table,
} from '../support/classroom.js';
import { draftsHandedIn, inMinutes, passTime } from '../support/quizzes.js';
import { sharedServer } from '../support/shared-server.js';
import { SharedSite } from '../support/shared-site.js';
import { Sender } from '../support/webhook-sender.js';

const { site, administrator } = sharedServer();
const DAY = 1440;
const problem = { problem: SMALL_PROBLEM, points: 10 };

async function quiz(set: object = {}, staff = administrator()) {
  const room = await Classroom.open(staff);
  const student = await room.add();
  const setId = await room.published({ timeLimitMinutes: 30, ...set });
  const path = `/problem-sets/${setId}`;
  const ids = (await staff.all(`${path}/variants`)).map(({ id }) => id);
  return {
    room,
    student,
    setId,
    path,
    ids,
    start: () => student.ok('POST', `${path}/start`),
    terms: () => student.ok('GET', `${path}/clock`),
    save: (answer, id = ids[0]) => student.send('PUT', `/variants/${id}/draft`, answer),
    addTime: (minutes) =>
      staff.ok('POST', `${path}/extra-time`, { studentIds: [student.id], minutes }),
    runOut: async (minutes = 31) => {
      await passTime(site, setId, minutes * 60);
      await draftsHandedIn(site, setId);
    },
    answers: () => staff.all(`${path}/submissions`),
  };
}

describe('a timed set', () => {
  test('no route shows a problem before the clock starts, even after the close', async () => {
    const secret = {
      problem: { kind: 'huffman-table', weights: [70707, 1, 3, 1] },
      title: 'Zebra title',
      prompt: 'Zebra prompt',
    };
    const { room, student, setId, path, ids, start } = await quiz({ problems: [secret] });
    const known = {
      courseId: room.id,
      setId,
      variantId: ids[0],
      memberId: student.id,
      position: 1,
    };
    const { paths } = await (await fetch(`${student.url}/openapi.json`)).json();
    const routes = Object.entries(paths)
      .flatMap(([template, methods]) =>
        Object.keys(methods).map((method) => [method.toUpperCase(), template]),
      )
      .filter(
        ([, template]) =>
          /\{(course|set|variant)Id\}/.test(template) && !template.endsWith('/start'),
      );
    // A body that its route refuses would never reach the guard.
    const bodies = {
      help: { type: 'check', row: 1, answer: RIGHT },
      comparison: { answer: RIGHT },
    };
    const leaks = async () => {
      const found = [];
      for (const [method, template] of routes) {
        const url = template
          .replace('/api/v1', '')
          .replace(/\{(\w+)\}/g, (_, name) => known[name] ?? setId);
        const { status, text } = await student.send(
          method,
          url,
          method === 'GET' ? undefined : (bodies[template.split('/').at(-1)] ?? RIGHT),
        );
        const isLetIn = template.includes('{variantId}') && ![403, 404, 409].includes(status);
        if (isLetIn || /70,?707|Zebra|huffman/i.test(text)) found.push(`${method} ${template}`);
      }
      return found;
    };
    expect(await leaks()).toEqual([]);
    expect((await student.get(`${path}/variants`)).body.code).toBe('not-started');
    expect((await student.submit(ids[0], 'not a table')).body.code).toBe('not-started');
    const lms = await Sender.of(room);
    const relayed = await lms.send('answer.submitted', {
      studentId: student.id,
      problemSetId: setId,
      answer: RIGHT,
    });
    expect(relayed.body.code).toBe('not-started');

    const past = { dueAt: inMinutes(-20), solutionsAt: inMinutes(-10) };
    await administrator().ok('PATCH', path, past);
    expect(await leaks()).toEqual([]);
    expect((await student.post(`${path}/start`)).body.code).toBe('closed');

    await administrator().ok('PATCH', path, { dueAt: null, solutionsAt: null });
    await start();
    expect(await leaks()).toEqual(
      expect.arrayContaining([
        'GET /api/v1/problem-sets/{setId}',
        'GET /api/v1/variants/{variantId}/pictures',
        'GET /api/v1/courses/{courseId}/members/{memberId}/export',
      ]),
    );
  });

  test('the clock starts once, not before the set opens, and no withdrawn extension resets it', async () => {
    const { student, path, start, terms, addTime } = await quiz({ opensAt: inMinutes(5) });
    expect((await student.post(`${path}/start`)).body.code).toBe('not-open');
    await administrator().ok('PATCH', path, { opensAt: null });
    const starts = await Promise.all([start(), start(), start()]);
    const { startedAt, endsAt } = starts[0].clock;
    expect(starts.map(({ clock }) => clock.startedAt)).toEqual([startedAt, startedAt, startedAt]);
    expect(Date.parse(endsAt) - Date.parse(startedAt)).toBe(30 * 60_000);
    await addTime(5);
    await administrator().ok('DELETE', `${path}/extensions/${student.id}`);
    expect((await terms()).clock).toMatchObject({ startedAt, endsAt });
    expect((await administrator().post(`${path}/unpublish`)).body.code).toBe('already-seen');
  });

  test('a set whose problems were seen cannot become timed', async () => {
    const { setId } = await homework(administrator());
    const reply = await administrator().send('PATCH', `/problem-sets/${setId}`, {
      timeLimitMinutes: 5,
    });
    expect(reply.body.code).toBe('already-seen');
  });

  test('at the end, each draft that is new and not blank is handed in, and nothing more is taken', async () => {
    const problems = Array(5).fill(problem);
    const { room, student, ids, start, save, runOut, answers, terms } = await quiz({
      problems,
      scoring: 'last',
    });
    await start();
    await save(RIGHT, ids[0]);
    await save({ rows: [{ weights: ' ', total: '' }] }, ids[1]);
    await student.submit(ids[2], RIGHT);
    await save(RIGHT, ids[2]);
    await save(ONE_SLIP, ids[3]);
    await student.submit(ids[3], RIGHT);
    await runOut();

    const { clock, phase } = await terms();
    expect({ phase, left: clock.secondsLeft }).toEqual({ phase: 'closed', left: 0 });
    expect(await answers()).toMatchObject([
      { position: 3, automatic: false },
      { position: 4, automatic: false },
      { position: 1, automatic: true, late: false, score: 1, receivedAt: clock.endsAt },
    ]);
    expect(await room.pointsOf(student)).toBe(30);
    expect((await save(RIGHT, ids[4])).body.code).toBe('time-up');
    expect((await student.send('DELETE', `/variants/${ids[0]}/draft`)).body.code).toBe('time-up');
    expect((await student.submit(ids[4], RIGHT)).body.code).toBe('closed');
  });

  test('what can be read of a draft is marked, and staff are told of the rest', async () => {
    const { room, student, ids, start, save, runOut, answers } = await quiz({
      problems: [problem, problem],
    });
    await start();
    const halfTyped = { rows: [...RIGHT.rows.slice(0, 2), { weights: '12', total: '7 +' }] };
    await save(halfTyped, ids[0]);
    await save({ rows: [{ total: 'no idea' }] }, ids[1]);
    await runOut();

    const [first, second] = (await answers()).sort((a, b) => a.position - b.position);
    expect(first.grade.rows.map(({ verdict }) => verdict).slice(0, 2)).toEqual([
      'correct',
      'correct',
    ]);
    expect(first.score).toBeGreaterThan(0.5);
    expect(second).toMatchObject({ status: 'unscored', text: expect.stringContaining('no idea') });
    const reviews = await administrator().all(`/courses/${room.id}/reviews?status=open`);
    expect(reviews.sort((a, b) => a.position - b.position)).toMatchObject([
      { submissionId: first.id, message: expect.stringMatching(/row 3, .*"7 \+"/) },
      { submissionId: second.id, message: expect.stringContaining('could not be marked') },
    ]);
    expect((await student.ok('GET', `/variants/${ids[0]}/draft`)).answer).toMatchObject(halfTyped);
  });

  test('an unreadable draft waits for a score only until it has been dealt with', async () => {
    const { room, student, path, ids, start, save, runOut, addTime, answers } = await quiz({
      problems: [problem, problem, problem],
    });
    await start();
    for (const id of ids) await save({ rows: [{ total: 'no idea' }] }, id);
    await runOut();
    const waiting = async () => {
      const listed = await administrator().all(`${path}/submissions?status=unscored`);
      const { students } = await administrator().ok('GET', `/courses/${room.id}/gradebook`);
      const { unscored } = await administrator().ok('POST', `${path}/grade-unscored`);
      expect([students[0].sets[0].unscored, unscored]).toEqual([listed.length, listed.length]);
      return listed.map(({ position }) => position).sort();
    };
    expect(await waiting()).toEqual([1, 2, 3]);

    await administrator().ok('PUT', `/variants/${ids[0]}/override`, { score: 0, reason: 'Blank' });
    expect(await waiting()).toEqual([2, 3]);
    const [review] = await administrator().all(`/courses/${room.id}/reviews?variantId=${ids[1]}`);
    await administrator().ok('POST', `/courses/${room.id}/reviews/${review.id}/answer`, {
      message: 'No points.',
    });
    expect(await waiting()).toEqual([3]);
    await addTime(5);
    await student.submit(ids[2], RIGHT);
    expect(await waiting()).toEqual([]);
    expect(await answers()).toHaveLength(4);
  });

  test('an answer that staff enter does not keep a draft from being handed in', async () => {
    const { room, student, ids, start, save, runOut } = await quiz();
    await start();
    await save(RIGHT);
    await administrator().ok('PUT', `/variants/${ids[0]}/entry`, ONE_SLIP);
    await runOut();
    expect(await room.pointsOf(student)).toBe(10);
  });

  test('a draft is handed in once, though the server was down at the end and its job runs again', async () => {
    const own = new SharedSite();
    try {
      const server = await own.serve();
      const { setId, start, save } = await quiz({}, server.administrator);
      await start();
      await save(ONE_SLIP);
      await server.stop('SIGKILL');
      await passTime(own, setId, 5 * 3600);
      await own.serve();
      await draftsHandedIn(own, setId);
      // This is the state after a crash between storing the answer and noting that on the draft.
      await own.sql('UPDATE drafts SET hand_in_at = saved_at');
      await own.sql('UPDATE submissions SET is_automatic = false');
      await draftsHandedIn(own, setId);
      expect(await own.sql('SELECT attempt, is_automatic FROM submissions')).toEqual([
        { attempt: 1, is_automatic: true },
      ]);
    } finally {
      await own.remove();
    }
  });

  test('extra time adds up before and during, and afterwards runs from now and gives the attempt back', async () => {
    const set = { maxAttempts: 1, attemptCredit: [1, 0.5] };
    const { room, student, setId, ids, start, save, addTime, terms, runOut, answers } =
      await quiz(set);
    await addTime(10);
    expect((await start()).clock.minutes).toBe(40);
    await save(ONE_SLIP);
    await addTime(5);
    await passTime(site, setId, 44 * 60);
    expect((await terms()).phase).toBe('open');
    expect(await answers()).toEqual([]);
    await runOut(120);
    expect(await student.ok('GET', `/variants/${ids[0]}`)).toMatchObject({ attemptsLeft: 0 });

    await addTime(3);
    await addTime(4);
    expect(Math.ceil((await terms()).clock.secondsLeft / 60)).toBe(7);
    expect(await student.ok('GET', `/variants/${ids[0]}`)).toMatchObject({
      attemptsLeft: 1,
      nextCredit: 1,
    });
    await save(RIGHT);
    await runOut(8);
    expect(await answers()).toMatchObject([{ automatic: true }, { automatic: true, credit: 1 }]);
    expect(await room.pointsOf(student)).toBe(10);
  });

  test('marks and solutions wait for those with extra time, unless the set says otherwise', async () => {
    const set = { feedback: 'none', dueAt: inMinutes(60), solutionsAt: inMinutes(-DAY) };
    const { room, student, setId, path, ids, start } = await quiz(set);
    const sees = async () => [
      (await student.get(`/variants/${ids[0]}/solution`)).status,
      (await student.ok('GET', `/variants/${ids[0]}`)).score,
    ];
    await start();
    await student.submit(ids[0], RIGHT);
    await passTime(site, setId, 3600);
    expect(await sees()).toEqual([404, null]);

    const other = await room.add();
    await administrator().ok('PUT', `${path}/extensions/${other.id}`, { extraMinutes: 15 });
    await administrator().ok('PATCH', path, { dueAt: inMinutes(-10) });
    expect(await sees()).toEqual([404, null]);
    await administrator().ok('PATCH', path, { dueAt: inMinutes(-16) });
    expect(await sees()).toEqual([200, 1]);
    await administrator().ok('PATCH', path, { dueAt: inMinutes(60), revealWhenTimeIsUp: true });
    expect(await sees()).toEqual([200, 1]);
  });

  test('answers are as late as the start', async () => {
    const set = { dueAt: inMinutes(5), lateCredit: [{ days: 1, credit: 0.5 }] };
    const { room, student, setId, path, ids, start } = await quiz(set);
    await start();
    await passTime(site, setId, 600);
    await administrator().ok('PATCH', path, { dueAt: inMinutes(-5) });
    await student.submit(ids[0], RIGHT);
    const entry = async () =>
      (await administrator().ok('GET', `/courses/${room.id}/gradebook`)).students[0].sets[0];
    expect(await entry()).toMatchObject({ points: 10, late: false });
    await administrator().ok('PATCH', path, { dueAt: inMinutes(-15) });
    expect(await entry()).toMatchObject({ points: 5, late: true });
  });
});

describe('a pool', () => {
  const pool = { name: 'A', pick: 2 };
  const problems = [...Array(4).fill({ ...problem, pool }), { ...problem, points: 5 }];

  test('each student gets their share, for the same points, also after joining late', async () => {
    const room = await Classroom.open(administrator());
    await room.addStudents(12);
    const setId = await room.published({ problems });
    const path = `/problem-sets/${setId}`;
    const late = await room.add();
    const work = () => late.all(`/courses/${room.id}/members/${late.id}/work`);
    const [foreseen] = await work();
    const own = await late.all(`${path}/variants`);
    const positions = own.map(({ position }) => position);
    expect(positions).toHaveLength(3);
    expect(foreseen.problems.map(({ position }) => position)).toEqual(positions);
    expect(foreseen.possible).toBe(25);
    expect((await administrator().ok('GET', path)).progress).toEqual({ done: 39, total: 39 });

    await late.submit(own[1].id, RIGHT);
    const { problemSets, students } = await administrator().ok(
      'GET',
      `/courses/${room.id}/gradebook`,
    );
    expect(problemSets[0].points).toBe(25);
    expect(new Set(students.map(({ sets }) => sets[0].positions.join())).size).toBeGreaterThan(1);
    expect(students.at(-1).sets[0]).toMatchObject({
      points: 10,
      positions,
      scores: [1, 2, 3, 4, 5].map((position) => (position === positions[1] ? 1 : null)),
    });
    const { text } = await administrator().get(
      `/courses/${room.id}/gradebook?format=csv&columns=problems&missing=zero`,
    );
    const lines = text.trim().split(/\r?\n/);
    expect(lines[0]).toContain('pool A, 2 of 2 (out of 10)');
    expect(lines.at(-1)).toMatch(/,,0,10,0,10,10$/);
    const insights = await administrator().ok('GET', `${path}/insights`);
    expect(insights.problems.map(({ mean }) => mean)).toEqual(students.at(-1).sets[0].scores);

    await administrator().ok('PATCH', `${path}/problems/${positions[0]}`, { points: 20 });
    expect(await work()).toMatchObject([{ points: 20, possible: 45 }]);
    expect(
      await site.sql('SELECT DISTINCT possible FROM set_grades WHERE set_id = $1 AND points > 0', [
        setId,
      ]),
    ).toEqual([{ possible: 45 }]);
  });

  test.each([
    [
      [
        { ...problem, pool },
        { ...problem, pool, points: 3 },
      ],
      'problems.1.points',
    ],
    [
      [
        { ...problem, pool },
        { ...problem, pool: { name: 'A', pick: 1 } },
      ],
      'problems.1.pool.pick',
    ],
    [[{ ...problem, pool }], 'problems.0.pool.pick'],
  ])('one that would be unfair or too small is refused (%#)', async (given, path) => {
    const room = await Classroom.open(administrator());
    const reply = await administrator().post(`/courses/${room.id}/problem-sets`, {
      title: 'Quiz',
      problems: given,
    });
    expect(reply.body.issues).toMatchObject([{ path }]);
  });

  test('files and copies keep pools, the clock and falling credit', async () => {
    const room = await Classroom.open(administrator());
    const settings = { timeLimitMinutes: 20, revealWhenTimeIsUp: true, attemptCredit: [1, 0.5] };
    const path = `/problem-sets/${await room.draft({ problems, ...settings })}`;
    const file = await administrator().ok('GET', `${path}/export`);
    const expected = { ...settings, problems };
    expect(
      await administrator().ok('POST', `/courses/${room.id}/problem-sets/import`, file),
    ).toMatchObject(expected);
    expect(await administrator().ok('POST', `${path}/copy`, {})).toMatchObject(expected);
  });
});

describe('dates for a section', () => {
  async function sections(set: object, items: object[]) {
    const given = await homework(administrator(), set);
    const path = `/problem-sets/${given.setId}`;
    await administrator().ok('PUT', `${path}/section-dates`, { items });
    return {
      ...given,
      path,
      moveTo: (section) =>
        administrator().ok('PATCH', `/courses/${given.room.id}/members/${given.student.id}`, {
          section,
        }),
      terms: async () => (await given.student.ok('GET', path)).terms,
    };
  }

  test('they follow a student who moves, and recompute late credit', async () => {
    const dueAt = inMinutes(60);
    const set = { dueAt: inMinutes(-60), lateCredit: [{ days: 1, credit: 0.5 }] };
    const { room, student, variantId, path, moveTo, terms } = await sections(set, [
      { section: 'Lab B', dueAt },
    ]);
    await student.submit(variantId, RIGHT);
    expect(await room.pointsOf(student)).toBe(5);
    await moveTo('Lecture 1 and lab b');
    expect(await terms()).toMatchObject({ dueAt, extended: false });
    expect(await room.pointsOf(student)).toBe(10);
    expect(await administrator().all(`${path}/section-dates`)).toMatchObject([{ students: 1 }]);
    expect(await administrator().all(`${path}/extensions`)).toEqual([]);

    const roster =
      'name,email,section\nMember 1,member1@example.edu,Lab B2\nNew,new@example.edu,Lab B';
    await administrator().ok('POST', `/courses/${room.id}/roster`, roster);
    expect(await room.pointsOf(student)).toBe(5);
    const listed = await administrator().all(`${path}/clocks`);
    expect(listed.map((one) => one.terms.dueAt)).toEqual([set.dueAt, dueAt]);
  });

  test('a section can open later or earlier than the set', async () => {
    const items = [
      { section: 'Late', opensAt: inMinutes(60) },
      { section: 'Early', opensAt: inMinutes(-60) },
    ];
    const { student, variantId, path, moveTo } = await sections({}, items);
    const statuses = async () => [
      (await student.get(`${path}/variants`)).status,
      (await student.get(`/variants/${variantId}`)).status,
      (await student.submit(variantId, ONE_SLIP)).status,
    ];
    await moveTo('Late');
    expect(await statuses()).toEqual([409, 404, 409]);
    await administrator().ok('PATCH', path, { opensAt: inMinutes(30) });
    await moveTo('Early');
    expect(await statuses()).toEqual([200, 200, 201]);
  });

  test('an export gives no zero to a section that is not due yet', async () => {
    const { room, moveTo } = await sections({ dueAt: inMinutes(-60) }, [
      { section: 'B', dueAt: inMinutes(60) },
    ]);
    const exported = async () =>
      (
        await administrator().get(`/courses/${room.id}/gradebook?format=moodle&missing=zero`)
      ).text.trim();
    expect(await exported()).toMatch(/,0$/);
    await moveTo('B');
    expect(await exported()).not.toMatch(/,0$/);
  });

  test('solutions wait for the last section', async () => {
    const set = { dueAt: inMinutes(-60), solutionsAt: inMinutes(-30) };
    const { student, variantId, path } = await sections(set, [
      { section: 'B', dueAt: inMinutes(60) },
    ]);
    expect((await student.get(`/variants/${variantId}/solution`)).status).toBe(404);
    await administrator().ok('PUT', `${path}/section-dates`, { items: [] });
    expect((await student.get(`/variants/${variantId}/solution`)).status).toBe(200);
  });

  test('dates that contradict each other are refused', async () => {
    const { path } = await sections({ dueAt: inMinutes(60) }, []);
    const put = async (...items) =>
      (await administrator().send('PUT', `${path}/section-dates`, { items })).body.detail;
    expect(await put({ section: 'B', opensAt: inMinutes(90) })).toContain(
      'Section B would be due before it opens',
    );
    expect(await put({ section: 'B' })).toContain('at least one date');
    expect(
      await put({ section: 'B', dueAt: '2030-01-01' }, { section: 'b', dueAt: '2030-01-02' }),
    ).toContain('twice');
  });

  test('days for many count from each student’s own dates, and shorten nothing', async () => {
    const items = [{ section: 'B', dueAt: '2031-03-29T23:59' }];
    const { room, student, path, moveTo } = await sections({ dueAt: '2031-03-20T23:59' }, items);
    await moveTo('B');
    const [plain, ahead] = [await room.addMember('student'), await room.addMember('student')];
    await administrator().ok('PUT', `${path}/extensions/${ahead}`, {
      dueAt: '2031-05-01T12:00Z',
      reason: 'Ill',
    });
    const studentIds = [student.id, plain, ahead];
    const outsider = await (await Classroom.open(administrator())).addMember('student');
    const refused = await administrator().post(`${path}/extensions`, {
      studentIds: [plain, outsider],
      days: 9,
    });
    expect(refused.body.issues).toMatchObject([{ path: 'studentIds.1' }]);

    for (let times = 0; times < 2; times++) {
      const { items: granted } = await administrator().ok('POST', `${path}/extensions`, {
        studentIds,
        days: 2,
      });
      // Berlin's clocks go forward on 30 March.
      expect(granted.map(({ terms, reason }) => [terms.closesAt, reason])).toEqual([
        ['2031-03-31T21:59:00.000Z', null],
        ['2031-03-22T22:59:00.000Z', null],
        ['2031-05-01T12:00:00.000Z', 'Ill'],
      ]);
    }
  });
});

describe('credit that falls with each attempt', () => {
  test('it is told beforehand, multiplies with late credit, and is recounted when it changes', async () => {
    const set = {
      attemptCredit: [1, 0.8, 0.5],
      dueAt: inMinutes(-5),
      lateCredit: [{ credit: 0.5 }],
    };
    const { room, student, setId, variantId } = await homework(administrator(), set);
    const told = [];
    const earned = [];
    for (const answer of [table(1, 1, 1), table(1, 1, 2), table(1, 1, 3), RIGHT]) {
      told.push((await student.ok('GET', `/variants/${variantId}`)).nextCredit);
      earned.push((await student.submit(variantId, answer)).body.credit);
    }
    expect(told).toEqual([0.5, 0.4, 0.25, 0.25]);
    expect(earned).toEqual(told);

    const change = (changes) => administrator().ok('PATCH', `/problem-sets/${setId}`, changes);
    await change({ dueAt: null, scoring: 'last' });
    expect(await room.pointsOf(student)).toBe(5);
    await change({ attemptCredit: [] });
    expect(await room.pointsOf(student)).toBe(10);
    await change({ attemptCredit: [1, 0.9, 0.8, 0.7, 0.6] });
    expect(await room.pointsOf(student)).toBe(7);
  });

  test('answers that arrive together do not share the first attempt’s credit', async () => {
    const { student, variantId } = await homework(administrator(), {
      attemptCredit: [1, 0.8, 0.6, 0.4],
    });
    await Promise.all([1, 2, 3, 4].map((total) => student.submit(variantId, table(total, 1, 1))));
    const stored = await student.all(`/variants/${variantId}/submissions`);
    expect(stored.map(({ attempt, credit }) => [attempt, credit])).toEqual([
      [1, 1],
      [2, 0.8],
      [3, 0.6],
      [4, 0.4],
    ]);
  });
});
