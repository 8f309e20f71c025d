import { formatPercent } from '../../ui/format';
import type { ProblemSet } from '../queries';

type HelpPolicy = Pick<
  ProblemSet,
  'practice' | 'paperOnly' | 'help' | 'helpCost' | 'timeLimitMinutes'
>;

const OFFERS = {
  checks: 'check a row',
  hints: 'check a row, read the rule, and be told what to look at',
  steps: 'check a row, read the rule, be told what to look at, and be shown the step',
};

/** What a student has under their table. The rules must match the server's `helpOffer`. */
export function describeHelp(set: HelpPolicy): string {
  if (set.paperOnly) return 'This set is answered on paper, so students get no checks or hints.';
  const help = set.practice ? 'steps' : set.help;
  const example =
    help === 'none' && set.timeLimitMinutes !== null
      ? '“Worked example” is hidden while their clock runs.'
      : '“Worked example” shows them a solved problem with other numbers, for free.';
  if (help === 'none') return `Students get no checks or hints in this set. ${example}`;
  const cost =
    set.helpCost === 0
      ? 'That is free.'
      : `Each time costs ${formatPercent(set.helpCost)} of the problem’s score${help === 'checks' ? '' : ', but the rule is free'}.`;
  return `Students have “Get help” here. They can ${OFFERS[help]}. ${cost} ${example}`;
}
