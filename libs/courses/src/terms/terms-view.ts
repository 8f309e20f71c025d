import * as z from 'zod';
import { type Caller, isStudent } from '#accounts';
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
    credit: z.number().describe('The share of its score that an answer would earn now'),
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
    maxAttempts: terms.maxAttempts,
    feedback: feedbackAt(terms, now),
  };
}

/**
 * The feedback level for this caller; staff see everything. Every route that shows a score or a
 * mark must use it.
 */
export function feedbackFor(caller: Caller, terms: Terms): Feedback {
  return isStudent(caller) ? feedbackAt(terms, new Date()) : 'every-row';
}
