import { expect, test } from '@jest/globals';
import { quoteCause } from './start-failure.js';

test('the cause of a failed start is quoted, however many lines follow it', () => {
  const cause = '[7] FATAL:  could not write to file "pg_wal/xlogtemp.7": No space left on device';
  const logged = [
    '[6] LOG:  starting PostgreSQL',
    '[8] FATAL:  the database system is starting up',
    '[7] LOG:  database system was interrupted',
    '[7] LOG:  redo starts at 0/1500000',
    '[7] LOG:  redo done at 0/1FFFF00',
    cause,
    '[6] LOG:  startup process (PID 7) exited with exit code 1',
    '[6] LOG:  terminating any other active server processes',
    '[6] LOG:  shutting down due to startup process failure',
    '[6] LOG:  database system is shut down',
  ];
  expect(quoteCause(logged.join('\n'))).toContain(cause);
});

test('so is a cause that comes before the line at which Postgres gives up', () => {
  const logged = 'LOG:  unrecognized parameter "typo"\nFATAL:  the configuration contains errors';
  expect(quoteCause(logged)).toBe(logged);
});

test('a log that names no cause is quoted from its end', () => {
  expect(quoteCause('1\n2\n3\n4\n5\n')).toBe('2\n3\n4\n5');
});
