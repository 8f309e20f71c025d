// What help a set gives, and to whom at what time. Every route that gives help asks here.
import * as z from 'zod';
import {
  HelpLevel,
  type InputIssue,
  type ProblemSet,
  RequestError,
  type VariantRow,
  invalid,
  numeric,
} from '#platform';
import { type Terms, closedAt, phaseAt, whyProblemsAreHidden } from '../terms/terms.js';
import { type AttemptCounts, attemptsLeft } from '../variants/attempts.js';

export const helpLevelSchema = z
  .enum(HelpLevel)
  .describe(
    'checks: a student may check a row. hints: also the rule, and what to look at. steps: also the step itself',
  );

export const helpCostSchema = numeric(z.number().min(0).max(1)).describe(
  "The share of a problem's score that each check or hint costs. The rule is free",
);

export const helpTypeSchema = z
  .enum(['check', 'rule', 'look', 'step'])
  .describe(
    'check: mark one row. The others are hints: the rule, what to look at, the step itself',
  );
export type HelpType = z.output<typeof helpTypeSchema>;

export const helpOfferSchema = z.object({
  types: z.array(helpTypeSchema).describe('What the student may ask for now'),
  cost: z.number().describe("The share of the problem's score that each costs, but for the rule"),
  example: z.boolean().describe('The student may open the worked example now'),
});
export type HelpOffer = z.output<typeof helpOfferSchema>;

const TYPES: Record<HelpLevel, HelpType[]> = {
  none: [],
  checks: ['check'],
  hints: ['check', 'rule', 'look'],
  steps: ['check', 'rule', 'look', 'step'],
};

type HelpPolicy = Pick<ProblemSet, 'help' | 'helpCost' | 'isPractice'>;
type HelpedVariant = AttemptCounts & Pick<VariantRow, 'isReplaced'>;

export function helpOffer(
  set: HelpPolicy,
  variant: HelpedVariant,
  terms: Terms,
  now: Date,
): HelpOffer {
  return {
    types: whyNoHelp(variant, terms, now) ? [] : TYPES[set.isPractice ? 'steps' : set.help],
    cost: set.helpCost,
    // A quiz without help is closed-book for as long as the student's own clock runs.
    example: terms.clock === null || set.help !== 'none' || phaseAt(terms, now) === 'closed',
  };
}

export function assertMayTakeHelp(
  type: HelpType,
  set: HelpPolicy,
  variant: HelpedVariant,
  terms: Terms,
): void {
  const now = new Date();
  if (helpOffer(set, variant, terms, now).types.includes(type)) return;
  throw (
    whyNoHelp(variant, terms, now) ??
    new RequestError('conflict', 'help-not-allowed', 'This set does not offer this help.')
  );
}

/** Help is for work that can still be handed in. Afterwards it would be an early solution. */
function whyNoHelp(variant: HelpedVariant, terms: Terms, now: Date): RequestError | undefined {
  if (terms.isPaperOnly)
    return new RequestError('conflict', 'paper-only', 'This set is answered on paper only.');
  if (terms.closesAt && phaseAt(terms, now) === 'closed') return closedAt(terms.closesAt);
  if (variant.isReplaced && !terms.isPractice) {
    const message = 'You have been given new numbers for this problem. Ask for help with those.';
    return new RequestError('conflict', 'variant-replaced', message);
  }
  if (attemptsLeft(variant, terms.maxAttempts) === 0)
    return new RequestError('conflict', 'no-attempts-left', 'You have used all your attempts.');
  return whyProblemsAreHidden(terms, now);
}

/** Refuses help that contradicts the rest of the set's settings. */
export function checkHelpPolicy(
  set: HelpPolicy & Pick<ProblemSet, 'isPaperOnly' | 'feedback'>,
): void {
  const issues: InputIssue[] = [];
  const report = (path: string, message: string): void => {
    issues.push({ path, code: 'invalid', message });
  };
  if (set.help === 'none') {
    if (set.helpCost > 0) report('helpCost', 'This set offers no help that could cost anything.');
  } else if (set.isPractice) {
    report('help', 'A practice set always offers all help, at no cost.');
  } else if (set.isPaperOnly) {
    report('help', 'A paper-only set never opens online, so it offers no help.');
  } else if (set.feedback === 'none' || set.feedback === 'score') {
    report(
      'help',
      'Help shows which rows are right, but this set hides that. Show more feedback, or turn help off.',
    );
  }
  if (issues.length > 0) throw invalid(issues);
}
