import type { Logger } from '@nestjs/common';

const QUIET_MS = 10_000;

/** For a fault that every retry meets again, so that an outage does not flood the log. */
export function throttledWarning(logger: Logger): (message: string) => void {
  let quietUntil = 0;
  return (message) => {
    if (Date.now() < quietUntil) return;
    quietUntil = Date.now() + QUIET_MS;
    logger.warn(message);
  };
}
