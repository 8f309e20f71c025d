import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { courseTimeSchema, readCourseTime } from './course-time.js';
import { lateCreditSchema } from './late-credit.js';
import { areSolutionsReleased, creditAt, feedbackAt, phaseAt, termsOf } from './terms.js';

const HOUR = 3_600_000;
const at = (text: string) => new Date(text);
const after = (time: Date, ms: number) => new Date(time.getTime() + ms);

function policy({ lateCredit = [], ...given }: Record<string, unknown>) {
  return {
    isPractice: false,
    opensAt: null,
    dueAt: null,
    closesAt: null,
    solutionsAt: null,
    maxAttempts: null,
    feedback: 'every-row',
    timeLimitMinutes: null,
    revealWhenTimeIsUp: false,
    longestExtraMinutes: 0,
    attemptCredit: '[]',
    sectionDates: '[]',
    lateCredit: JSON.stringify(lateCredit),
    ...given,
  };
}
const extension = (given: object) => ({ dueAt: null, closesAt: null, extraAttempts: 0, ...given });

describe("a time in the course's zone", () => {
  test.each([
    ['dueAt', '2027-01-01T23:59-05:00', '2027-01-02T04:59:00.000Z'],
    ['dueAt', '2027-01-02T04:59Z', '2027-01-02T04:59:00.000Z'],
    ['dueAt', '2027-01-02T05:59:00.000+01:00', '2027-01-02T04:59:00.000Z'],
    ['dueAt', '2027-03-27T23:59', '2027-03-27T22:59:00.000Z'],
    ['dueAt', '2027-03-28T23:59:30', '2027-03-28T21:59:30.000Z'],
    ['dueAt', '2027-10-31T02:30+01:00', '2027-10-31T01:30:00.000Z'],
    ['opensAt', '2027-03-28', '2027-03-27T23:00:00.000Z'],
    ['dueAt', '2027-03-28', '2027-03-28T21:59:59.999Z'],
    ['opensAt', '2027-10-31', '2027-10-30T22:00:00.000Z'],
    ['closesAt', '2027-10-31', '2027-10-31T22:59:59.999Z'],
  ])('%s of %s in Berlin is %s', (path, text, instant) => {
    expect(readCourseTime(path, courseTimeSchema.parse(text), 'Europe/Berlin')).toEqual(
      at(instant),
    );
  });

  test('a day without a midnight starts when its clocks do', () => {
    expect(readCourseTime('opensAt', '2027-03-14', 'America/Havana')).toEqual(
      at('2027-03-14T05:00Z'),
    );
  });

  test.each([
    ['2027-03-28T02:30', /clocks skip it/],
    ['2027-10-31T02:30', /2027-10-31T02:30\+02:00 or 2027-10-31T02:30\+01:00/],
    ['1969-01-01T10:00', /1970/],
  ])('%s is refused, with the reason', (text, reason) => {
    expect(() => readCourseTime('dueAt', text, 'Europe/Berlin')).toThrow(reason);
  });

  test.each(['2027-02-30T10:00Z', '01/03/2027', '', 5])('%s is no time', (text) => {
    expect(courseTimeSchema.safeParse(text).error.issues[0].message).toMatch(/a time such as/);
  });
});

describe('late credit', () => {
  test.each([
    ['Europe/Berlin', '2027-03-27T23:59', 23],
    ['Europe/Berlin', '2027-10-30T23:59', 25],
    ['America/New_York', '2027-03-13T17:00', 23],
    ['America/New_York', '2027-11-06T17:00', 25],
    ['Australia/Lord_Howe', '2027-04-03T12:00', 24.5],
    ['Europe/Berlin', '2027-06-01T23:59', 24],
  ])('in %s, the day after %s lasts %s hours', (zone, local, hours) => {
    const dueAt = readCourseTime('dueAt', local, zone);
    const lateCredit = [
      { days: 1, credit: 0.8 },
      { days: 2, credit: 0.5 },
    ];
    const terms = termsOf(policy({ dueAt, lateCredit }), zone);
    const edges = [0, hours * HOUR, (hours + 24) * HOUR].flatMap((ms) => [
      after(dueAt, ms),
      after(dueAt, ms + 1),
    ]);
    expect(edges.map((time) => creditAt(terms, time))).toEqual([1, 0.8, 0.8, 0.5, 0.5, 0]);
    expect(edges.map((time) => phaseAt(terms, time))).toEqual([
      'open',
      'late',
      'late',
      'late',
      'late',
      'closed',
    ]);
  });

  test('hours are hours, whatever the clocks do', () => {
    const dueAt = at('2027-03-27T22:59Z');
    const terms = termsOf(
      policy({ dueAt, lateCredit: [{ hours: 24, credit: 0.8 }] }),
      'Europe/Berlin',
    );
    expect(terms.closesAt).toEqual(after(dueAt, 24 * HOUR));
  });

  test('a last step without an end lasts until the close, and no schedule costs nothing', () => {
    const times = { dueAt: at('2027-01-01'), closesAt: at('2027-02-01') };
    const credit = (lateCredit: object[]) =>
      creditAt(termsOf(policy({ ...times, lateCredit }), 'UTC'), times.closesAt);
    expect([credit([{ credit: 0.5 }]), credit([{ days: 1, credit: 0.5 }]), credit([])]).toEqual([
      0.5, 0, 1,
    ]);
  });

  test.each([
    [
      [
        { days: 2, credit: 0.5 },
        { hours: 48, credit: 0.2 },
      ],
      /later than/,
    ],
    [[{ credit: 0.5 }, { credit: 0.2 }], /only the last/],
    [[{ days: 0, credit: 0.5 }], /later than/],
    [
      [
        { days: 1, credit: 0.5 },
        { days: 2, credit: 0.8 },
      ],
      /cannot earn more/,
    ],
  ])('%j is refused', (steps, reason) => {
    expect(lateCreditSchema.safeParse(steps).error.issues[0].message).toMatch(reason);
  });
});

describe('for any policy and extension', () => {
  const time = fc
    .integer({ min: 0, max: 20 })
    .map((day) => after(at('2027-03-20'), day * 24 * HOUR));
  const maybe = fc.option(time, { freq: 3 });
  const cases = fc.record({
    given: fc.record({
      dueAt: maybe,
      closesAt: maybe,
      solutionsAt: maybe,
      lateCredit: fc.constantFrom(
        [],
        [{ days: 2, credit: 0.5 }],
        [{ days: 1, credit: 0.9 }, { credit: 0.3 }],
      ),
      feedback: fc.constant('none'),
    }),
    own: fc.record({ dueAt: maybe, closesAt: maybe }),
    now: time,
  });
  const holds = (check) =>
    fc.assert(
      fc.property(cases, ({ given, own, now }) => {
        const [common, extended] = [null, extension(own)].map((one) =>
          termsOf(policy(given), 'Europe/Berlin', one),
        );
        check(common, extended, now);
      }),
      { seed: 4, numRuns: 1000 },
    );

  test('nobody who can still answer sees a solution or a hidden mark', () =>
    holds((common, extended, now) => {
      for (const terms of [common, extended]) {
        const seesMore = areSolutionsReleased(terms, now) || feedbackAt(terms, now) !== 'none';
        expect(seesMore && phaseAt(terms, now) !== 'closed').toBe(false);
      }
    }));

  test('an extension takes nothing away', () =>
    holds((common, extended, now) => {
      expect(creditAt(extended, now)).toBeGreaterThanOrEqual(creditAt(common, now));
      expect(phaseAt(extended, now) === 'closed' && phaseAt(common, now) !== 'closed').toBe(false);
    }));
});
