import { setTimeout as delay } from 'node:timers/promises';
import type { IQueueBackend } from 'bullmq';

const PAUSE_MS = 500;
const LONGEST_SLEEP_SECONDS = 10;

/**
 * Patches a BullMQ backend so that it behaves well while its server, Postgres or Redis, is down.
 */
export function withOutageHandling(backend: IQueueBackend): IQueueBackend {
  const close = backend.close.bind(backend);
  return Object.defineProperties(backend, {
    // BullMQ's worker pauses only after a refused connection. After any other error it would retry
    // at once, in a busy loop.
    moveToActive: { value: pausingOnFailure(backend.moveToActive.bind(backend)) },
    waitForJob: { value: pausingOnFailure(backend.waitForJob.bind(backend)) },
    // On Postgres, a worker that missed a job during an outage would sleep for an hour.
    maximumBlockTimeout: { value: LONGEST_SLEEP_SECONDS },
    // Always force the close, because a graceful one waits for Redis to come back. Any job that was
    // not sent is recreated later.
    close: { value: () => close(true) },
  });
}

function pausingOnFailure<Arguments extends unknown[], Result>(
  call: (...given: Arguments) => Promise<Result>,
): (...given: Arguments) => Promise<Result> {
  return async (...given) => {
    try {
      return await call(...given);
    } catch (error) {
      await delay(PAUSE_MS);
      throw error;
    }
  };
}
