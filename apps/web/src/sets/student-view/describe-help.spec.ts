import { expect, test } from '@jest/globals';
import { describeHelp } from './describe-help';

const SET = {
  practice: false,
  paperOnly: false,
  help: 'none',
  helpCost: 0,
  timeLimitMinutes: null,
} as const;

test.each([
  [{}, /no checks or hints.*shows them a solved problem/],
  [{ timeLimitMinutes: 20 }, /no checks or hints.*hidden while their clock runs/],
  [{ timeLimitMinutes: 20, help: 'checks' }, /check a row\. That is free.*shows them/],
  [{ help: 'hints', helpCost: 0.05 }, /what to look at\. Each time costs 5%.*the rule is free/],
  [{ practice: true }, /be shown the step\. That is free/],
  [{ paperOnly: true }, /on paper.*no checks or hints\.$/],
] as const)('staff are told what help students get with %j', (changes, text) => {
  expect(describeHelp({ ...SET, ...changes })).toMatch(text);
});
