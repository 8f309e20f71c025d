import { describeAttemptCredit } from '../../student/terms';
import { counted } from '../../ui/format';
import { formatLocalTime as at, zoneName } from './local-time';
import { type LateStep, type Policy, percentsIn } from './policy';

export const FEEDBACK_SENTENCES: Record<Policy['feedback'], string> = {
  'every-row': 'After each attempt, students see every row marked.',
  'first-wrong-row': 'After each attempt, students see the marks up to their first wrong row.',
  score: 'After each attempt, students see only their score.',
  none: 'Students see no marks or score until the set closes.',
};

const SHOWN_ON_RELEASE: Record<Policy['feedback'], string> = {
  'every-row': 'every row marked',
  'first-wrong-row': 'the marks up to their first wrong row',
  score: 'their score',
  none: 'every row marked',
};

const MARKING_SENTENCES: Record<Policy['marking'], string> = {
  decisions: 'A wrong decision costs its whole row, and several cost more.',
  cells: 'Every cell earns its share, whatever the decisions.',
};

/** Describes a set's policy in short paragraphs. The rules must match the server's `termsOf`. */
export function describePolicy(policy: Policy, zone: string): string[] {
  if (policy.paperOnly) return describePaper(policy, zone);
  const { practice, opensAt, dueAt, closesAt, solutionsAt } = policy;
  const opens = `It opens ${opensAt ? `on ${at(opensAt)}` : 'when it is published'}`;
  const hasTimes = opensAt || (!practice && (dueAt || closesAt || solutionsAt));
  const paragraphs = practice
    ? [
        [`${opens}, for practice.`],
        ['Students draw fresh variants as often as they like, with every row marked.'],
        ['Solutions are open, and nothing goes into the gradebook.'],
      ]
    : [
        [`${opens} and ${describeEnd(policy)}.`, dueAt && describeLateness(policy)],
        ...(policy.timeLimitMinutes.trim() ? [describeClock(policy)] : []),
        [describeAttempts(policy), describeFallingCredit(policy), describeNewNumbers(policy)],
        [MARKING_SENTENCES[policy.marking], describeCarried(policy)],
        describeWhatIsShown(policy),
        ...(policy.help === 'none' ? [] : [describeHelp(policy)]),
      ];
  if (hasTimes) paragraphs.push([`Times are in ${zoneName(zone)}.`]);
  return paragraphs.map((sentences) => sentences.filter(Boolean).join(' '));
}

function describeHelp({ help, helpCost }: Policy): string[] {
  const hints = help === 'steps' ? 'hints up to the step itself' : 'hints short of the step itself';
  return [
    `While they work, students may check a row${help === 'checks' ? '' : `, and take ${hints}`}.`,
    Number(helpCost) > 0 ? `Each time costs ${helpCost}% of the problem’s score.` : 'That is free.',
  ];
}

function describePaper(policy: Policy, zone: string): string[] {
  const { marking, feedback, solutionsAt } = policy;
  const solutions = solutionsAt
    ? `Solutions come out on ${at(solutionsAt)}, ${zoneName(zone)}, but not before the marks.`
    : 'Solutions stay hidden.';
  return [
    'It never opens online. You print it, and then enter the answers or import scores.',
    `${MARKING_SENTENCES[marking]} ${describeCarried(policy)}`,
    `Once you release the marks, students see their problems and ${SHOWN_ON_RELEASE[feedback]}. ${solutions}`,
  ];
}

function describeEnd({ dueAt, closesAt, solutionsAt }: Policy): string {
  if (dueAt) return `is due on ${at(dueAt)}`;
  const end = closesAt || solutionsAt;
  return end ? `closes on ${at(end)}` : 'has no deadline';
}

function describeLateness({ dueAt, closesAt, solutionsAt, lateCredit }: Policy): string {
  const last = lateCredit.at(-1);
  if (!last) {
    return closesAt && closesAt !== dueAt
      ? `Late answers earn full credit until it closes on ${at(closesAt)}.`
      : 'Late answers are refused.';
  }
  const steps = lateCredit.map((step, index) => {
    const length = lengthOf(step);
    const when = length ? ` up to ${length} late` : index > 0 ? ' after that' : '';
    return `${step.percent}%${when}`;
  });
  const earn = `Late answers earn ${steps.join(', ')}`;
  if (lengthOf(last)) {
    return closesAt
      ? `${earn}, and then nothing. It closes on ${at(closesAt)}.`
      : `${earn}, and then it closes.`;
  }
  const end = closesAt || solutionsAt;
  return end ? `${earn}, until it closes on ${at(end)}.` : `${earn}, and it never closes.`;
}

function lengthOf({ days, hours }: LateStep): string {
  return [
    Number(days) > 0 && counted(Number(days), 'day'),
    Number(hours) > 0 && counted(Number(hours), 'hour'),
  ]
    .filter(Boolean)
    .join(' ');
}

function describeAttempts({ maxAttempts, scoring }: Policy): string {
  const limit = maxAttempts.trim();
  if (limit === '1') return 'Each problem allows one attempt.';
  return `Each problem allows ${limit || 'any number of'} attempts, and the ${scoring} one counts.`;
}

function describeClock({
  timeLimitMinutes,
  dueAt,
  closesAt,
  solutionsAt,
  lateCredit,
}: Policy): string[] {
  const takesLateWork = dueAt && (lateCredit.length > 0 || closesAt > dueAt);
  return [
    `Each student has ${timeLimitMinutes.trim()} minutes from when they start the clock, and their drafts are then handed in.`,
    dueAt || closesAt || solutionsAt ? 'The close cuts that time short, but not extra time.' : '',
    takesLateWork ? 'Answers are late only if the start was.' : '',
  ];
}

function describeFallingCredit({ attemptCredit }: Policy): string {
  const percents = percentsIn(attemptCredit).map(Number);
  if (percents.length === 0 || percents.some(Number.isNaN)) return '';
  return describeAttemptCredit(percents.map((percent) => percent / 100));
}

function describeWhatIsShown(policy: Policy): string[] {
  const { feedback, timeLimitMinutes, revealWhenTimeIsUp } = policy;
  if (!timeLimitMinutes.trim() || !revealWhenTimeIsUp) {
    return [FEEDBACK_SENTENCES[feedback], describeSolutions(policy)];
  }
  return [
    feedback === 'none'
      ? 'Students see no marks or score while they work.'
      : FEEDBACK_SENTENCES[feedback],
    'A student gets all marks and the solutions as soon as their own time is up.',
  ];
}

function describeNewNumbers({ newNumbersAfter, maxAttempts, feedback }: Policy): string {
  const after = Number(newNumbersAfter);
  const neverComes =
    !(after > 0) || feedback === 'none' || after >= Number(maxAttempts.trim() || Infinity);
  if (neverComes) return '';
  return `After ${counted(after, 'attempt')} short of full marks, a student gets new numbers, unless the problem is fixed.`;
}

function describeCarried({ carriedCredit }: Policy): string {
  const share = { 0: 'no', 100: 'full' }[Number(carriedCredit)] ?? `${carriedCredit}%`;
  return `Work that follows from an earlier mistake earns ${share} credit.`;
}

function describeSolutions({ solutionsAt, dueAt, closesAt, lateCredit }: Policy): string {
  if (!solutionsAt) return 'Solutions stay hidden.';
  const end = closesAt || dueAt;
  if (end && solutionsAt <= end) return 'Solutions come out when it closes.';
  const mayBeOpen = !closesAt && dueAt && lateCredit.length > 0;
  return `Solutions come out on ${at(solutionsAt)}${mayBeOpen ? ', but not before it closes' : ''}.`;
}
