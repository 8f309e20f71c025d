import type { Schemas } from '../api/types';
import { counted } from '../ui/format';

export type Terms = Schemas['Terms'];
export type Progress = Pick<Schemas['Variant'], 'attempts' | 'attemptsLeft'>;

const SOONEST_MS = 5000;
const LATEST_MS = 3_600_000;

/** When the terms are next due to change. By their phase, since this device's clock may be off. */
function nextChange(terms: Terms): string | null | undefined {
  switch (terms.phase) {
    case 'not-open':
      return terms.opensAt;
    case 'open':
      return terms.dueAt ?? terms.closesAt;
    case 'late':
      return lateSteps(terms)[0]?.until;
    case 'closed':
      return terms.solutionsOut ? null : terms.solutionsAt;
  }
}

export function untilNextChange(sets: readonly { terms: Terms }[], now = Date.now()): number {
  const waits = sets.map(({ terms }) => {
    const time = nextChange(terms);
    return time ? Date.parse(time) - now + 500 : LATEST_MS;
  });
  return Math.max(SOONEST_MS, Math.min(LATEST_MS, ...waits));
}

/** What late answers can still earn, and until when. No step outlasts the close. */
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

export function mayHandIn({ terms, attemptsLeft }: Progress & { terms: Terms }): boolean {
  return (terms.phase === 'open' || terms.phase === 'late') && attemptsLeft !== 0;
}

export function attemptsText({ attempts, attemptsLeft }: Progress, { phase }: Terms): string {
  if (attemptsLeft === null || phase === 'closed') {
    return attempts === 0 ? 'Not handed in' : counted(attempts, 'attempt');
  }
  return attemptsLeft === 0 ? 'No attempts left' : `${counted(attemptsLeft, 'attempt')} left`;
}
