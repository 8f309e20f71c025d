import * as z from 'zod';
import { type Caller, isStudent } from '#accounts';
import { type Clock, clockOf } from './clock.js';
import { isoOrNull } from './course-time.js';
import {
  type Feedback,
  type Terms,
  areSolutionsReleased,
  creditAt,
  feedbackAt,
  feedbackSchema,
  phaseAt,
  phaseSchema,
} from './terms.js';

export const timeOrNullSchema = z.iso.datetime().nullable();

const clockSchema = z.object({
  minutes: z.int().describe('The time limit, with any extra time'),
  extraMinutes: z.int(),
  startedAt: timeOrNullSchema,
  endsAt: timeOrNullSchema,
  secondsLeft: z
    .number()
    .describe("By the server's clock. Before the start, how long the student would have from now"),
});

export const termsSchema = z
  .object({
    phase: phaseSchema,
    extended: z.boolean(),
    paperOnly: z.boolean().describe('It takes no answers online, so its phase is always `closed`'),
    opensAt: timeOrNullSchema,
    dueAt: timeOrNullSchema,
    closesAt: timeOrNullSchema,
    solutionsAt: timeOrNullSchema,
    solutionsOut: z.boolean(),
    lateCredit: z.array(z.object({ until: timeOrNullSchema, credit: z.number() })),
    credit: z.number().describe('The late credit that an answer would earn now'),
    attemptCredit: z.array(z.number()),
    marksAt: timeOrNullSchema.describe('When the feedback level `none` ends'),
    clock: clockSchema.nullable().describe('Null unless the set is timed'),
    maxAttempts: z.int().nullable(),
    feedback: feedbackSchema,
  })
  .meta({ id: 'Terms', description: "The set's policy as it stands for one student now" });
export type TermsView = z.output<typeof termsSchema>;

export function viewTerms(terms: Terms, now = new Date()): TermsView {
  return {
    phase: phaseAt(terms, now),
    extended: terms.isExtended,
    paperOnly: terms.isPaperOnly,
    opensAt: isoOrNull(terms.opensAt),
    dueAt: isoOrNull(terms.dueAt),
    closesAt: isoOrNull(terms.closesAt),
    solutionsAt: isoOrNull(terms.solutionsAt),
    solutionsOut: areSolutionsReleased(terms, now),
    lateCredit: terms.lateSteps.map(({ until, credit }) => ({ until: isoOrNull(until), credit })),
    credit: creditAt(terms, now),
    attemptCredit: terms.attemptCredit,
    marksAt: isoOrNull(terms.marksAt),
    clock: terms.clock && viewClock(terms.clock, terms.closesAt, now),
    maxAttempts: terms.maxAttempts,
    feedback: feedbackAt(terms, now),
  };
}

function viewClock(clock: Clock, closesAt: Date | null, now: Date): TermsView['clock'] {
  const { limitMinutes, extraMinutes, startedAt, endsAt } = clock;
  const end = endsAt ?? clockOf(limitMinutes, closesAt, { extraMinutes, startedAt: now })?.endsAt;
  const isOver = !end || (closesAt !== null && now > closesAt);
  return {
    minutes: limitMinutes + extraMinutes,
    extraMinutes,
    startedAt: isoOrNull(startedAt),
    endsAt: isoOrNull(endsAt),
    secondsLeft: isOver ? 0 : (end.getTime() - now.getTime()) / 1000,
  };
}

/**
 * Whether to leave even the list of a set's problems out of a reply, because their kinds and titles
 * would tell a student what to prepare before starting the clock.
 */
export function hidesOutline(caller: Caller, { clock }: Terms | TermsView): boolean {
  return isStudent(caller) && clock !== null && clock.startedAt === null;
}

/**
 * The feedback level for this caller; staff see everything. Every route that shows a score or a
 * mark must use it.
 */
export function feedbackFor(caller: Caller, terms: Terms): Feedback {
  return isStudent(caller) ? feedbackAt(terms, new Date()) : 'every-row';
}
