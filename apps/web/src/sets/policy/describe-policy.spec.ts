import { expect, test } from '@jest/globals';
import { describePolicy } from './describe-policy';
import { formatLocalTime as at } from './local-time';
import { DEFAULT_POLICY, type Policy, writePolicy } from './policy';

const dueAt = '2027-03-01T23:59';
const later = '2027-03-08T23:59';
const oneDay = { days: '1', hours: '', percent: '80' };
const openEnded = { days: '', hours: '', percent: '50' };

test.each<[Partial<Policy>, string]>([
  [{}, 'has no deadline.'],
  [{ solutionsAt: later }, `closes on ${at(later)}.`],
  [{ dueAt }, 'Late answers are refused.'],
  [{ dueAt, closesAt: later }, `full credit until it closes on ${at(later)}.`],
  [{ dueAt, lateCredit: [oneDay] }, '80% up to 1 day late, and then it closes.'],
  [{ dueAt, closesAt: later, lateCredit: [oneDay] }, `nothing. It closes on ${at(later)}.`],
  [{ dueAt, lateCredit: [oneDay, openEnded] }, '50% after that, and it never closes.'],
  [{ dueAt, solutionsAt: later, lateCredit: [openEnded] }, `until it closes on ${at(later)}.`],
  [{ dueAt: later, solutionsAt: dueAt }, 'Solutions come out when it closes.'],
  [{ newNumbersAfter: '3' }, 'After 3 attempts short of full marks, a student gets new numbers'],
  [{ marking: 'cells' }, 'Every cell earns its share'],
])('%j says "%s"', (given, words) => {
  expect(describePolicy({ ...DEFAULT_POLICY, ...given }, 'UTC').join(' ')).toContain(words);
});

test('practice sends none of the deadlines and limits that the form remembers', () => {
  const policy = {
    ...DEFAULT_POLICY,
    practice: true,
    dueAt,
    maxAttempts: '3',
    newNumbersAfter: '2',
  };
  expect(writePolicy(policy)).toMatchObject({
    dueAt: null,
    maxAttempts: null,
    newNumbersAfter: null,
  });
});

test.each<Partial<Policy>>([{ newNumbersAfter: '' }, { maxAttempts: '3' }, { feedback: 'none' }])(
  'new numbers are not promised with %j',
  (given) => {
    const policy = { ...DEFAULT_POLICY, newNumbersAfter: '3', ...given };
    expect(describePolicy(policy, 'UTC').join(' ')).not.toContain('new numbers');
  },
);
