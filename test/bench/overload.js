import { existsSync, readFileSync } from 'node:fs';
import { times } from '#engine';
import { MAX_ROSTER_PEOPLE } from '#intake';
import { ONE_TABLE, courseOf, enrol, rosterOf, submissionsOf, workOf } from './classes.js';
import { latencies, send } from './load.js';
import { percentile, report, within } from './measure.js';
import * as inputs from './overload-inputs.js';
import { THIS_CHECKOUT, withServer } from './server.js';

const OTHERS = 100;
const PER_SECOND = 50;
const SECONDS = 8;
const { MIB } = inputs;

/**
 * Classmates hand in answers at a steady rate, while one student and one instructor send the worst
 * that the limits allow. The rate limit is off, so that it does not end the two's turn early.
 */
export function overload() {
  return withServer(THIS_CHECKOUT, measure, { STEPMARK_RATE_LIMIT: '0' });
}

async function measure(server) {
  const course = await courseOf(server, OTHERS);
  const homework = await server.published(course, ONE_TABLE);
  const answers = submissionsOf(await workOf(server, await enrol(server, course), homework));
  // After a long stall, a student's answers can overtake each other and so count as a repeat.
  const next = () => ({ ...answers(), status: [200, 201] });

  const rows = [];
  for (const [name, given] of Object.entries(await worstRequests(server))) {
    const floods = Array.isArray(given) ? given : await given();
    const end = performance.now() + (floods.length > 0 ? SECONDS : 2) * 1000;
    const isOver = () => performance.now() > end;
    // The classmates go on until the last of the two's requests has been answered.
    let served;
    const flooding = Promise.all(floods.map((one) => flood(server.url, one, isOver))).then(
      (counts) => (served = counts),
    );
    const until = () => served !== undefined && isOver();
    const [waits] = await Promise.all([
      latencies(server.url, next, { perSecond: PER_SECOND, until }),
      flooding,
    ]);
    rows.push([
      name,
      served.reduce((sum, count) => sum + count, 0),
      percentile(waits, 0.5).toFixed(1),
      within(200, percentile(waits, 0.99), 0),
      peakMemory(server.pid),
    ]);
  }
  const headings = ['meanwhile', 'their requests', 'median, ms', 'p99, ms', 'peak so far, MB'];
  report(
    `Classmates at ${PER_SECOND} a second, beside one student and one instructor`,
    headings,
    rows,
  );
}

/** Only Linux records the peak. Samples would miss a short one. */
function peakMemory(pid) {
  const status = `/proc/${pid}/status`;
  if (!existsSync(status)) return 'not known';
  return within(700, /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1] / 1024, 0);
}

/** Sends a request over several connections, each again as soon as it has a reply. */
async function flood(url, { atOnce = 1, bodies = [undefined], ...request }, isOver) {
  let sent = 0;
  const connection = async () => {
    do await send(url, { ...request, body: bodies[sent++ % bodies.length] });
    while (!isOver());
  };
  await Promise.all(times(atOnce, connection));
  return sent;
}

async function worstRequests(server) {
  const { call } = server;
  const course = await courseOf(server, 1);
  const [student] = await enrol(server, course);
  const member = { name: 'Instructor', email: 'instructor@example.edu', role: 'instructor' };
  const { id } = await call('POST', `${course}/members`, member);
  const instructor = await call('POST', `${course}/members/${id}/tokens`);
  const from =
    ({ token }) =>
    (method, path, more) => ({ method, path: `/api/v1${path}`, token, ...more });
  const [byStudent, byInstructor] = [from(student), from(instructor)];

  const variantsOf = async (set) => {
    const { items } = await call('GET', `${set}/variants`, undefined, student.token);
    return items.map((variant) => `/variants/${variant.id}`);
  };

  const problems = [inputs.SMALL, inputs.SEARCHED].map((problem) => ({ problem }));
  const [small, searched] = await variantsOf(
    await server.published(course, { title: 'Small', problems }),
  );
  const thousand = { kind: 'huffman-table', options: { size: 1000 } };
  const draft = { title: 'Large', problems: times(20, () => thousand) };
  const preview = `/problem-sets/${(await call('POST', `${course}/problem-sets`, draft)).id}/preview`;

  let largest;
  const trial = `{"problem":${JSON.stringify(inputs.SMALL)},"answer":{"rows":[`;
  return {
    nothing: [],
    'files past a small sheet; previews': [
      byStudent('POST', `${small}/submissions`, {
        atOnce: 12,
        bodies: [Buffer.alloc(46 * MIB, 'PK\x03\x04')],
        status: 422,
      }),
      byStudent('POST', `${small}/submissions`, {
        bodies: [inputs.sixDigitTable(4999, 200), inputs.sixDigitTable(4999, 1)],
        status: 422,
      }),
      byStudent('POST', `${small}/reading`, {
        bodies: [await inputs.fullestWorkbook(inputs.SMALL, 60)],
      }),
      byInstructor('GET', `${preview}?count=10`, { status: 422 }),
      byInstructor('GET', `${preview}?count=10&position=1`),
    ],
    'dense JSON and counterexamples; set files and rosters': [
      byStudent('PUT', `${small}/draft`, {
        atOnce: 4,
        bodies: ['1', '{"a":1}'].map((row) => inputs.denseJson('{"rows":[', row, ']}', MIB)),
        status: [413, 422],
      }),
      byStudent('POST', `${searched}/submissions`, {
        bodies: [inputs.SEARCHED_ANSWER],
        status: [200, 201],
      }),
      byInstructor('POST', '/trials', { bodies: [inputs.denseJson(trial, '{"a":1}', ']}}', MIB)] }),
      byInstructor('POST', `${course}/problem-sets/import`, {
        bodies: [inputs.denseJson('{"problems":[', '{"a":1,"b":2,"c":3,"d":4}', ']}', 4 * MIB)],
        status: 422,
      }),
      byInstructor('POST', `${course}/roster?dryRun`, {
        bodies: [Buffer.from(rosterOf(MAX_ROSTER_PEOPLE))],
      }),
    ],
    'the largest class: its roster and gradebook': async () => {
      const large = await courseOf(server, 1);
      const { id: memberId } = await call('POST', `${large}/members`, member);
      const byOwner = from(await call('POST', `${large}/members/${memberId}/tokens`));
      return [
        byOwner('POST', `${large}/roster`, { bodies: [Buffer.from(rosterOf(MAX_ROSTER_PEOPLE))] }),
        ...['json', 'xlsx'].map((format) => byOwner('GET', `${large}/gradebook?format=${format}`)),
      ];
    },
    // These come last, with their set-up, because the peak of memory is the highest so far.
    'the largest answers; their files and solutions': async () => {
      const set = await server.published(course, {
        title: 'Largest',
        problems: [{ problem: inputs.LARGEST }, thousand],
      });
      [largest] = await variantsOf(set);
      const answers = inputs.largestAnswers();
      const first = await call('POST', `${largest}/submissions`, answers[0], student.token);
      const stored = `/submissions/${first.id}`;
      return [
        byStudent('POST', `${largest}/submissions`, {
          atOnce: 3,
          bodies: answers,
          status: [200, 201, 413],
        }),
        byInstructor('GET', `${stored}/file`),
        byInstructor('GET', `${stored}/reading`),
        byInstructor('GET', `${largest}/solution`),
        byInstructor('GET', `${set}/submissions?limit=1000`),
        byInstructor('GET', `${set}/sharing-flags`),
      ];
    },
    'the largest workbook; solutions': async () => [
      byStudent('POST', `${largest}/reading`, {
        bodies: [await inputs.fullestWorkbook(inputs.LARGEST, 1000)],
      }),
      byInstructor('GET', `${largest}/solution`),
    ],
  };
}
