import { setTimeout as delay } from 'node:timers/promises';
import type { IQueueBackend } from 'bullmq';

const PAUSE_MS = 500;
const LONGEST_SLEEP_SECONDS = 10;

/** Mends how a BullMQ backend behaves while its server, Postgres or Redis, is in trouble. */
export function steadied(backend: IQueueBackend): IQueueBackend {
  const close = backend.close.bind(backend);
  return Object.defineProperties(backend, {
    // A worker pauses only after a refused socket. After any other error it asks again at once.
    moveToActive: { value: pausingOnFailure(backend.moveToActive.bind(backend)) },
    waitForJob: { value: pausingOnFailure(backend.waitForJob.bind(backend)) },
    // On Postgres, a worker that missed a job during an outage would sleep for an hour.
    maximumBlockTimeout: { value: LONGEST_SLEEP_SECONDS },
    // Taking leave of Redis waits for it to come back. A job that was not sent is recreated.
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
