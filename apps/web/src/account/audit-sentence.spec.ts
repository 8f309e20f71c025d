import { expect, test } from '@jest/globals';
import { formatTime } from '../ui/format.js';
import { type Details, factsOf } from './audit-facts.js';
import { sentenceOf } from './audit-sentence.js';

const DUE = '2027-01-15T22:59:00.000Z';

function read(action: string, details: Details = {}) {
  const { parts, rest } = sentenceOf(action, details);
  return [parts.map(({ text }) => text).join(''), ...factsOf(action, rest)];
}

test('an override tells the scores as shares, and the reason', () => {
  const details = { member: 'Student {set}', set: 'Homework 1', position: 2, reason: 'Ill' };
  expect(
    read('grade.overridden', { ...details, changes: { score: { from: null, to: 0.75 } } }),
  ).toEqual([
    'overrode the score of Student {set} on problem 2 of Homework 1',
    { label: 'Score', from: 'no score', to: '75%' },
    { label: 'Reason', value: 'Ill' },
  ]);
});

test('a change of terms is told in words', () => {
  const steps = [{ days: 1, hours: 12, credit: 0.8 }, { credit: 0 }];
  const changes = {
    dueAt: { from: null, to: DUE },
    maxAttempts: { from: 3, to: null },
    lateCredit: { from: [], to: steps },
  };
  expect(read('problem_set.edited', { set: 'Homework 1', changes }).slice(1)).toEqual([
    { label: 'Due', from: 'none', to: formatTime(DUE) },
    { label: 'Attempts', from: '3', to: 'unlimited' },
    { label: 'Late credit', from: 'none', to: '80% up to 1 day 12 hours late; 0% until the close' },
  ]);
});

test('an import tells only what it did', () => {
  const changedStudents = [
    { name: 'Student 1', changes: [{ field: 'section', from: '', to: 'B' }] },
  ];
  expect(
    read('roster.imported', { added: 0, updated: 1, changedStudents, droppedStudents: [] }),
  ).toEqual([
    'imported a roster',
    { label: 'Changed', value: '1' },
    { label: 'Changes', items: ['Student 1: section none → B'] },
  ]);
});

test.each([
  ['token.issued', { token: 'Export' }, 'made the API token Export'],
  ['token.issued', { member: 'Student 1' }, 'made an API token for Student 1'],
  ['member.added', {}, 'added a member'],
  ['lms_gadget.registered', {}, 'registered an LMS gadget'],
  ['gadget.secret_key_rotated', {}, 'rotated the secret key of a gadget'],
  ['gadgets.sent', {}, 'sent the gadgets'],
  ['gadget.catch_up', {}, 'did this: gadget catch up'],
])('%s with %j reads "%s"', (action, details, sentence) => {
  expect(read(action, details)).toEqual([sentence]);
});

test('details of any shape stay readable', () => {
  const details = {
    targetUrl: 'https://example.edu',
    retries: 0,
    limits: { isOn: true, at: [DUE] },
  };
  expect(read('gadget.created', details).slice(1)).toEqual([
    { label: 'Target URL', value: 'https://example.edu' },
    { label: 'Retries', value: '0' },
    { label: 'Limits', value: `is on: yes, at: ${formatTime(DUE)}` },
  ]);
});
