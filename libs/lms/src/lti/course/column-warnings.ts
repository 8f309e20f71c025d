import { pointsPossible } from '#courses';
import type { Prisma } from '#platform';
import { SCOPE } from '../lti-constants.js';
import type { Difference } from '../passback/differences.js';
import { getsGrades, isUnsaved } from '../passback/grade-columns.js';
import { maximumFor } from '../passback/line-items.js';
import { STOP_MESSAGES } from '../passback/send-failures.js';
import type { ScoreRow } from '../rows.js';
import type { Action, Warning } from './connection.schemas.js';

export const WITH_ASSIGNMENTS = {
  platform: true,
  assignments: { include: { set: { include: { problems: true } } }, orderBy: { id: 'asc' } },
} as const;
export type Section = Prisma.LtiContextGetPayload<{ include: typeof WITH_ASSIGNMENTS }>;
type Assignment = Section['assignments'][number];

/** How many of an assignment's scores are in the same state. */
export type Tally = Pick<ScoreRow, 'status' | 'difference' | 'isKept' | 'reason'> & {
  count: number;
};

/** `facts` is stored when staff accept a warning, which comes back if they change. */
export type ColumnWarning = Warning & { facts?: string };

const DIFFERENCES: Record<Difference, { cause: string; actions: Action[] }> = {
  changed: { cause: 'entered or changed in the LMS', actions: ['keep', 'resend'] },
  emptied: { cause: 'excused or cleared in the LMS', actions: ['keep', 'resend'] },
  missing: { cause: 'sent, and later removed from the LMS', actions: ['resend', 'keep'] },
  rescaled: {
    cause: "not scaled by the LMS when the column's maximum was changed",
    actions: ['resend', 'keep'],
  },
  late: {
    cause: "counted as late in Canvas, whose late policy would apply on top of Stepmark's terms",
    actions: ['resend', 'keep'],
  },
};

/** Everything that makes an assignment's column differ from the gradebook, or may come to. */
export function warningsOf(
  section: Section,
  assignment: Assignment,
  tallies: Tally[],
): ColumnWarning[] {
  const siblings = section.assignments.filter(
    (other) => other.id !== assignment.id && other.setId === assignment.setId && getsGrades(other),
  );
  const stopped = stopWarning(assignment, siblings);
  if (stopped) return [stopped];
  const ofScores = [refusalWarning(tallies), ...differenceWarnings(tallies)];
  return [...columnWarnings(section, assignment, siblings), ...ofScores]
    .filter((warning) => warning !== undefined)
    .filter(({ facts }) => !facts || !assignment.acceptedWarnings.includes(facts));
}

function stopWarning({ stop, isOff }: Assignment, siblings: Assignment[]): Warning | undefined {
  if (!stop) return undefined;
  const cause = STOP_MESSAGES[stop];
  if (stop === 'course_concluded') {
    return { code: 'course-concluded', message: cause, actions: ['retry'] };
  }
  if (stop === 'grades_gone') {
    const message = `${cause} Nothing is sent until you say whether a new term has begun.`;
    return { code: 'grades-gone', message, actions: ['new-term', 'resend', 'turn-off'] };
  }
  if (siblings.length > 0 || isOff) {
    const elsewhere = isOff ? '' : ` The set's grades go to ${namesOf(siblings)}.`;
    return { code: 'column-gone', message: cause + elsewhere, actions: ['forget'] };
  }
  const message = `${cause} If you add the activity again, the grades go to its column. Otherwise, have a column made for them.`;
  return { code: 'column-gone', message, actions: ['make-column', 'forget'] };
}

function* columnWarnings(
  { scopes, platform }: Section,
  assignment: Assignment,
  siblings: Assignment[],
): Generator<ColumnWarning> {
  const { set, isOff, lineItemUrl, checkNote, checkFailures, columnMaximum } = assignment;
  if (!set || set.isPractice || isOff) return;
  if (!lineItemUrl) {
    if (checkNote && siblings.length === 0 && !isUnsaved(assignment)) {
      yield { code: 'no-column', message: checkNote, actions: ['retry', 'turn-off'] };
    }
    return;
  }
  // Where only one of the columns has an activity, the other is the one to give up.
  const isBare = hasNoActivity(assignment);
  if (siblings.some((other) => isBare || !hasNoActivity(other))) {
    const which = isBare ? 'This column belongs to no activity. ' : '';
    yield {
      code: 'doubled',
      facts: `doubled ${[assignment, ...siblings]
        .map(({ id }) => id)
        .sort()
        .join()}`,
      message: `${which}${set.title} also feeds ${namesOf(siblings)}, so it may count twice in the course total. Delete one of them in the LMS, or send it no grades.`,
      actions: ['turn-off', 'keep'],
    };
  }
  const points = pointsPossible(set.problems);
  const expected = [points, maximumFor(set, platform.family)];
  if (columnMaximum !== null && points > 0 && !expected.includes(columnMaximum)) {
    yield {
      code: 'other-maximum',
      facts: `maximum ${columnMaximum} ${points}`,
      message: `The column is out of ${columnMaximum} and the set out of ${points}, so full marks show as ${columnMaximum} in the LMS. If that is not meant, change the points there.`,
      actions: ['keep'],
    };
  }
  const unseen = 'A grade that was changed there goes unnoticed, and may be replaced.';
  if (!scopes.includes(SCOPE.readResults)) {
    const message = `The LMS does not let Stepmark read grades back. ${unseen} Its administrator can allow that.`;
    yield { code: 'unread', facts: 'unread', message, actions: ['keep'] };
  } else if (checkFailures > 0) {
    const message = `The column could not be read. ${checkNote}`;
    yield { code: 'unread', message, actions: ['retry'] };
  }
}

function hasNoActivity({ columnReadAt, columnLinkId }: Assignment): boolean {
  return columnReadAt !== null && columnLinkId === null;
}

function refusalWarning(tallies: Tally[]): ColumnWarning | undefined {
  const refused = tallies
    .filter(({ status, reason }) => status === 'failed' || (status === 'pending' && reason))
    .sort((one, other) => other.count - one.count);
  if (!refused[0]) return undefined;
  const message = `${gradesIn(refused)} not taken by the LMS. ${refused[0].reason}`;
  return { code: 'refused', message, actions: ['retry'] };
}

function differenceWarnings(tallies: Tally[]): ColumnWarning[] {
  return (Object.keys(DIFFERENCES) as Difference[]).flatMap((code) => {
    const open = tallies.filter(({ difference, isKept }) => difference === code && !isKept);
    const { cause, actions } = DIFFERENCES[code];
    return open.length > 0 ? { code, actions, message: `${gradesIn(open)} ${cause}.` } : [];
  });
}

export function isDifference(code: string): code is Difference {
  return code in DIFFERENCES;
}

function gradesIn(tallies: Tally[]): string {
  const total = tallies.reduce((sum, { count }) => sum + count, 0);
  return total === 1 ? '1 grade was' : `${total} grades were`;
}

function namesOf(assignments: Assignment[]): string {
  const names = assignments.map(({ columnLabel, title }) => `"${columnLabel ?? title}"`);
  return `the column${names.length > 1 ? 's' : ''} ${names.join(', ')}`;
}
