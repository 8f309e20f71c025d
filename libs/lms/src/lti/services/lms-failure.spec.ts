import { expect, test } from '@jest/globals';
import { describeReply, requestedPauseMs } from './lms-failure.js';

const reply = (status: number, reason: string, body: string, headers = {}) => ({
  status,
  reason,
  headers,
  body: Buffer.from(body),
});

test.each([
  ['Bad', '{"errors":{"type":"bad","message":"Too late"}}', '400 Bad: Too late.'],
  ['Bad', '{"errors":[{"message":"One."},{"message":"Two."}]}', '400 Bad: One. Two.'],
  ['Bad', '{"error":"invalid_client","error_description":null}', '400 Bad: invalid_client.'],
  ['Incorrect score received', '[]', '400 Incorrect score received.'],
  ['Bad', '<html>A proxy', '400 Bad.'],
  ['', 'two\nlines\0', '400: two lines.'],
  ['Bad', '', '400 Bad.'],
])('a refusal "%s" with the body %j is explained', (reason, body, expected) => {
  expect(describeReply(reply(400, reason, body))).toBe(`The LMS answered ${expected}`);
});

test('a 403 is throttling only when the bucket is empty', () => {
  const pauseAt = (remaining?: string) =>
    requestedPauseMs(reply(403, '', '', { 'x-rate-limit-remaining': remaining }));
  expect([pauseAt('0.0'), pauseAt('512.5'), pauseAt()]).toEqual([5000, 0, 0]);
});
