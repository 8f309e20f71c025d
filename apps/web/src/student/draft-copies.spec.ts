import { expect, test } from '@jest/globals';
import { chooseCopy, digestOf, parseAnswer, parseLocal } from './draft-copies';

const local = { text: 'here', editedAt: 50, base: 10, sent: [digestOf('sent')] };

test.each([
  ['has none', null, 'local', false],
  ['has the one that was edited', { text: 'base', savedAt: 10 }, 'local', false],
  ['has the same', { text: 'here', savedAt: 60 }, 'server', false],
  ['got an earlier save late', { text: 'sent', savedAt: 60 }, 'local', false],
  ['has a newer one from elsewhere', { text: 'there', savedAt: 60 }, 'server', true],
  ['has an older one from elsewhere', { text: 'there', savedAt: 40 }, 'local', true],
])('when the server %s', (_, server, keep, isConflict) => {
  expect(chooseCopy(local, server)).toEqual({ keep, isConflict });
});

test.each([null, '', '{"text":', '{"text":"{}","sent":[]}'])('stored %j is no copy', (stored) => {
  expect(parseLocal(stored)).toBeNull();
});

test('a draft saved through the API becomes text', () => {
  expect(parseAnswer('{"rows":[{"weights":[2,"1/2"],"total":0,"note":null}]}')).toEqual({
    rows: [{ weights: '2; 1/2', total: '0', note: '' }],
    fields: {},
  });
});
