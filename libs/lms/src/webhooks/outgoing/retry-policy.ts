import { HOUR, MINUTE, SECOND, type WebhookEndpoint } from '#platform';

/** The waits that Standard Webhooks suggests: ten attempts in about 76 hours. */
const WAITS = [5 * SECOND, 5 * MINUTE, 30 * MINUTE, ...[2, 5, 10, 14, 20, 24].map((n) => n * HOUR)];
const WHOLE_SCHEDULE = WAITS.reduce((sum, wait) => sum + wait);
const JITTER = 0.1;
const MAX_AT_ONCE = 8;
const SLOW_DOWN = [429, 502, 503, 504];
const GONE = 410;
/** This much strain means that the receiver is down, and not just unlucky. */
const DOWN = 10;
const MAX_PAUSE = MINUTE;

/** How an attempt ended. */
export interface Outcome {
  /** Null if there was no reply. */
  status: number | null;
  /** Null for a success. */
  problem: string | null;
  retryAfterMs: number;
  endedAt: Date;
}

export type Health = Pick<
  WebhookEndpoint,
  'failures' | 'failingSince' | 'strain' | 'pausedUntil' | 'problem' | 'disabledBy'
>;

export const HEALTHY = {
  failures: 0,
  failingSince: null,
  strain: 0,
  pausedUntil: null,
  problem: null,
};

/** When to try again after `tries` failures, or undefined if they were all. Jitter only lengthens. */
export function retryAt(tries: number, outcome: Outcome, chance = Math.random()): Date | undefined {
  const wait = WAITS[tries - 1];
  if (wait === undefined) return undefined;
  return after(outcome, Math.max(wait * (1 + JITTER * chance), outcome.retryAfterMs));
}

export function healthAfter(before: Health, outcome: Outcome): Health {
  const { status, problem, retryAfterMs, endedAt } = outcome;
  // A pause stands: the success may be of a call that was under way when it was asked for.
  if (problem === null)
    return { ...HEALTHY, pausedUntil: before.pausedUntil, disabledBy: before.disabledBy };

  const failures = before.failures + 1;
  const failingSince = before.failingSince ?? endedAt;
  // A receiver that turns one event down is well enough to take the others.
  const strain = status === null || SLOW_DOWN.includes(status) ? before.strain + 1 : 0;
  const rest = strain < DOWN ? 0 : Math.min(SECOND * 2 ** (strain - DOWN), MAX_PAUSE);
  const pause = Math.max(rest, retryAfterMs);
  const until = pause > 0 ? after(outcome, pause) : null;
  const pausedUntil = Number(until) > Number(before.pausedUntil) ? until : before.pausedUntil;

  const hasFailedForGood = failures > WAITS.length && +endedAt - +failingSince >= WHOLE_SCHEDULE;
  const stop = status === GONE ? 'gone' : hasFailedForGood ? 'failing' : null;
  return {
    failures,
    failingSince,
    strain,
    pausedUntil,
    problem,
    disabledBy: before.disabledBy ?? stop,
  };
}

/** How many calls the endpoint may have under way. Each sign of strain halves it. */
export function callsAllowed(
  { disabledBy, pausedUntil, strain }: Health,
  now = new Date(),
): number {
  if (disabledBy !== null || (pausedUntil !== null && pausedUntil > now)) return 0;
  return Math.max(1, Math.floor(MAX_AT_ONCE / 2 ** strain));
}

function after({ endedAt }: Outcome, milliseconds: number): Date {
  return new Date(endedAt.getTime() + milliseconds);
}
