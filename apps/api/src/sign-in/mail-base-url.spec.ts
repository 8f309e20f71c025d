import { expect, test } from '@jest/globals';
import type { Settings } from '#platform';
import { assertMailHasBaseUrl } from './mail-base-url.js';

const check = (settings: object, host: string) => () =>
  assertMailHasBaseUrl(settings as Settings, { host, port: 3000 });

test('a server that others can reach needs its public address before it sends mail', () => {
  expect(check({ mail: {} }, '0.0.0.0')).toThrow('SMTP_URL needs STEPMARK_PUBLIC_URL too');
  expect(check({ mail: {}, publicUrl: 'https://example.edu' }, '0.0.0.0')).not.toThrow();
  expect(check({ mail: {} }, '127.0.0.1')).not.toThrow();
  expect(check({}, '0.0.0.0')).not.toThrow();
});
