import type { Logger } from '@nestjs/common';

const QUIET_MS = 10_000;

/**
 * Makes a function that logs at most one warning in ten seconds. During an outage every retry fails
 * in the same way, which would flood the log.
 */
export function throttledWarning(logger: Logger): (message: string) => void {
  let quietUntil = 0;
  return (message) => {
    if (Date.now() < quietUntil) return;
    quietUntil = Date.now() + QUIET_MS;
    logger.warn(message);
  };
}
