import type { LoggerService } from '@nestjs/common';
import { pino } from 'pino';

export const LOG_LEVELS = ['error', 'warn', 'info'] as const;

/**
 * Writes one JSON object per line to standard error. Never log a header, a query string or a body,
 * because they may hold secrets or students' work.
 */
export const log = pino(
  {
    level: 'warn',
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  },
  process.stderr,
);

/** Nest passes the logger's name as the last argument, and any stack trace just before it. */
function writer(level: 'error' | 'warn'): (message: unknown, ...rest: unknown[]) => void {
  return (message, ...rest) =>
    log[level]({ source: rest.pop(), stack: rest.pop() }, String(message));
}

/** Nest's own notes on starting are noise, so only its warnings and errors get through. */
export const nestLogger: LoggerService = {
  log: () => undefined,
  warn: writer('warn'),
  error: writer('error'),
  fatal: writer('error'),
};
