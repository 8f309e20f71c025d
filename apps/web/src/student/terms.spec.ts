import { expect, test } from '@jest/globals';
import { lateSteps, msUntilTermsChange } from './terms';

const day = (number) => `2030-01-0${number}T00:00:00.000Z`;
const step = (until, credit) => ({ until: until && day(until), credit });
const terms = {
  phase: 'open',
  credit: 1,
  dueAt: day(1),
  closesAt: day(4),
  lateCredit: [step(2, 0.8), step(4, 0.5)],
};

test.each([
  ['are all ahead', {}, [step(2, 0.8), step(4, 0.5)]],
  ['have begun to pass', { credit: 0.5 }, [step(4, 0.5)]],
  ['are cut short by the close', { closesAt: day(3) }, [step(2, 0.8), step(3, 0.5)]],
  ['end before the close', { closesAt: day(5) }, [step(2, 0.8), step(4, 0.5), step(5, 0)]],
  ['are missing', { lateCredit: [] }, [step(4, 1)]],
  ['have no end', { closesAt: null, lateCredit: [step(null, 0.5)] }, [step(null, 0.5)]],
  ['have no time to apply', { closesAt: day(1) }, []],
])('late steps that %s', (_, changes, steps) => {
  expect(lateSteps({ ...terms, ...changes })).toEqual(steps);
});

test('a clock that runs ahead keeps asking until the phase has changed', () => {
  const due = Date.parse(day(1));
  expect(msUntilTermsChange([{ terms }], due - 60_000)).toBe(60_500);
  expect(msUntilTermsChange([{ terms }], due + 60_000)).toBe(5000);
});
