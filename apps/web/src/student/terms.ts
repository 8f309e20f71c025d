import type { Schemas } from '../api/types';
import { counted, formatPercent } from '../ui/format';

export type Terms = Schemas['Terms'];
export type Clock = NonNullable<Terms['clock']>;
export type Progress = Pick<Schemas['Variant'], 'attempts' | 'attemptsLeft'>;

const MIN_REFETCH_MS = 5000;
const MAX_REFETCH_MS = 3_600_000;

/**
 * When the terms will next change. It goes by the phase that the server gave, and not by this
 * device's clock, which may be wrong.
 */
function nextChange(terms: Terms): string | null | undefined {
  if (terms.clock?.startedAt && terms.phase !== 'closed') return terms.closesAt;
  switch (terms.phase) {
    case 'not-open':
      return terms.opensAt;
    case 'open':
      return terms.dueAt ?? terms.closesAt;
    case 'late':
      return lateSteps(terms)[0]?.until;
    case 'closed':
      if (terms.feedback === 'none') return terms.marksAt;
      return terms.solutionsOut ? null : terms.solutionsAt;
  }
}

export function msUntilTermsChange(sets: readonly { terms: Terms }[], now = Date.now()): number {
  const waits = sets.map(({ terms }) => {
    const time = nextChange(terms);
    return time ? Date.parse(time) - now + 500 : MAX_REFETCH_MS;
  });
  return Math.max(MIN_REFETCH_MS, Math.min(MAX_REFETCH_MS, ...waits));
}

/**
 * Lists the credit that late answers can still earn, and until when. No step ends after the close.
 */
export function lateSteps(terms: Terms): Terms['lateCredit'] {
  const { dueAt, closesAt, lateCredit, credit } = terms;
  if (dueAt === null || dueAt === closesAt) return [];
  const rest = { until: null, credit: lateCredit.length > 0 ? 0 : 1 };
  const steps: Terms['lateCredit'] = [];
  for (const step of [...lateCredit, rest]) {
    const isLast = step.until === null || (closesAt !== null && step.until >= closesAt);
    if (steps.at(-1)?.credit === step.credit) steps.pop();
    if (step.credit <= credit) steps.push({ ...step, until: isLast ? closesAt : step.until });
    if (isLast) break;
  }
  return steps;
}

export function mayHandIn(
  problem: Progress & { terms: Terms } & Partial<
      Pick<Schemas['Variant'], 'replacedBy' | 'answerableUntil' | 'counts'>
    >,
): boolean {
  const { terms, attemptsLeft, replacedBy, answerableUntil, counts } = problem;
  const isRetired = Boolean(replacedBy) && !(answerableUntil && counts);
  return (terms.phase === 'open' || terms.phase === 'late') && attemptsLeft !== 0 && !isRetired;
}

/** A paper-only set shows its problems only to a student who has points for it. */
export function isUnmarkedPaper({ terms, points }: Schemas['SetWork']): boolean {
  return terms.paperOnly && points === null;
}

export function attemptsText(
  { attempts, attemptsLeft }: Progress,
  { phase, paperOnly }: Terms,
): string {
  if (paperOnly) return 'On paper';
  if (attemptsLeft === null || phase === 'closed') {
    return attempts === 0 ? 'Not handed in' : counted(attempts, 'attempt');
  }
  return attemptsLeft === 0 ? 'No attempts left' : `${counted(attemptsLeft, 'attempt')} left`;
}

export function describeAttemptCredit(steps: readonly number[]): string {
  const [first, ...later] = steps.map(formatPercent);
  const last = later.pop();
  if (last === undefined) return `Every attempt earns ${first} of its score.`;
  const between = later.map((credit) => `, the next ${credit}`).join('');
  return `The first attempt earns ${first} of its score${between}, and later ones ${last}.`;
}
