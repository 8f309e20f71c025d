import { expect, test } from '@jest/globals';
import { readSettings } from './settings.js';

const SMTP_URL = 'smtp://user:secret@mail.example.edu:587';
const CLIENT = { STEPMARK_OIDC_CLIENT_ID: 'stepmark', STEPMARK_OIDC_CLIENT_SECRET: 'secret' };

test('mail and campus sign-in are off while their variables are unset or empty', () => {
  const { mail, campus } = readSettings({ SMTP_URL: '', STEPMARK_OIDC_ISSUER: '' });
  expect([mail, campus]).toEqual([undefined, undefined]);
});

test.each([
  ['marks@example.edu', ''],
  ['Stepmark <marks@example.edu>', 'Stepmark'],
  ['"Algorithms, Dept. of CS" <marks@example.edu>', 'Algorithms, Dept. of CS'],
])('the sender may be written as %s', (STEPMARK_MAIL_FROM, name) => {
  const { mail } = readSettings({ SMTP_URL, STEPMARK_MAIL_FROM });
  expect(mail?.from).toEqual({ name, address: 'marks@example.edu' });
});

test.each([
  [{ SMTP_URL }, 'SMTP_URL needs STEPMARK_MAIL_FROM too.'],
  [{ SMTP_URL, STEPMARK_MAIL_FROM: 'Stepmark' }, 'STEPMARK_MAIL_FROM must be an address'],
  [{ SMTP_URL: 'mail.example.edu:25' }, 'SMTP_URL must be a URL such as smtp://'],
  [{ SMTP_URL: 'smtp:mail.example.edu' }, 'SMTP_URL must name a host'],
  [{ STEPMARK_MAIL_PER_MINUTE: '0' }, 'STEPMARK_MAIL_PER_MINUTE must be a whole number'],
  [CLIENT, 'STEPMARK_OIDC_CLIENT_ID needs STEPMARK_OIDC_ISSUER too.'],
  [{ ...CLIENT, STEPMARK_OIDC_ISSUER: 'http://login.example.edu' }, 'must start with https://'],
])('%j is refused with the cause', (environment, cause) => {
  expect(() => readSettings(environment)).toThrow(cause);
});
