import { HOUR, MINUTE, SECOND, type WebhookEndpoint } from '#platform';

/** The waits that Standard Webhooks suggests: ten attempts in about 76 hours. */
const RETRY_DELAYS = [
  5 * SECOND,
  5 * MINUTE,
  30 * MINUTE,
  ...[2, 5, 10, 14, 20, 24].map((n) => n * HOUR),
];
const WHOLE_SCHEDULE = RETRY_DELAYS.reduce((sum, wait) => sum + wait);
const JITTER = 0.1;
const MAX_PARALLEL_CALLS = 8;
const OVERLOAD_STATUSES = [429, 502, 503, 504];
const GONE = 410;
/**
 * An endpoint's `overloads` counts the attempts in a row that got no reply, or one of the overload
 * statuses. At this many, the receiver is taken to be down, and all calls to it are paused.
 */
const OVERLOADS_WHEN_DOWN = 10;
const MAX_PAUSE = MINUTE;

/** How an attempt ended. */
export interface AttemptResult {
  /** Null if there was no reply. */
  status: number | null;
  /** Null for a success. */
  problem: string | null;
  retryAfterMs: number;
  endedAt: Date;
}

export type EndpointHealth = Pick<
  WebhookEndpoint,
  'failures' | 'failingSince' | 'overloads' | 'pausedUntil' | 'problem' | 'disabledBy'
>;

export const HEALTHY = {
  failures: 0,
  failingSince: null,
  overloads: 0,
  pausedUntil: null,
  problem: null,
};

/**
 * When to try again after `tries` failures, or undefined if no tries are left. The random jitter
 * only ever makes the wait longer.
 */
export function retryAt(
  tries: number,
  result: AttemptResult,
  random = Math.random(),
): Date | undefined {
  const wait = RETRY_DELAYS[tries - 1];
  if (wait === undefined) return undefined;
  return after(result, Math.max(wait * (1 + JITTER * random), result.retryAfterMs));
}

export function healthAfter(before: EndpointHealth, result: AttemptResult): EndpointHealth {
  const { status, problem, retryAfterMs, endedAt } = result;
  // A success does not end a pause, because the call may have started before the receiver asked for
  // it.
  if (problem === null)
    return { ...HEALTHY, pausedUntil: before.pausedUntil, disabledBy: before.disabledBy };

  const failures = before.failures + 1;
  const failingSince = before.failingSince ?? endedAt;
  // Any other reply, such as a 400 for one event, shows that the receiver is up and can take the
  // rest.
  const overloads =
    status === null || OVERLOAD_STATUSES.includes(status) ? before.overloads + 1 : 0;
  const backoff =
    overloads < OVERLOADS_WHEN_DOWN
      ? 0
      : Math.min(SECOND * 2 ** (overloads - OVERLOADS_WHEN_DOWN), MAX_PAUSE);
  const pause = Math.max(backoff, retryAfterMs);
  const until = pause > 0 ? after(result, pause) : null;
  const pausedUntil = Number(until) > Number(before.pausedUntil) ? until : before.pausedUntil;

  const hasFailedForGood =
    failures > RETRY_DELAYS.length && +endedAt - +failingSince >= WHOLE_SCHEDULE;
  const stop = status === GONE ? 'gone' : hasFailedForGood ? 'failing' : null;
  return {
    failures,
    failingSince,
    overloads,
    pausedUntil,
    problem,
    disabledBy: before.disabledBy ?? stop,
  };
}

/**
 * How many calls to the endpoint may run at once. Each overload or missing reply in a row halves
 * it.
 */
export function callsAllowed(
  { disabledBy, pausedUntil, overloads }: EndpointHealth,
  now = new Date(),
): number {
  if (disabledBy !== null || (pausedUntil !== null && pausedUntil > now)) return 0;
  return Math.max(1, Math.floor(MAX_PARALLEL_CALLS / 2 ** overloads));
}

function after({ endedAt }: AttemptResult, milliseconds: number): Date {
  return new Date(endedAt.getTime() + milliseconds);
}
