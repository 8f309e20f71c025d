import { wordKey } from './cells.js';
import type { ColumnMap } from './headings.js';
import type { RosterNote } from './roster-file.js';

/** Moodle's heading for groups, in the languages whose headings we know. */
const GROUPS = /^(?:groups|gruppen|groupes|grupos|groepen|gruppi|grupper|grupy|группы)$/;
/** The header where the site hides groups. Hand-made lists seldom say "address". */
const WITHOUT_GROUPS = ['First name', 'Last name', 'Email address'].map(wordKey).join();

export const PARTICIPANTS_WARNING: RosterNote = {
  code: 'moodle-participants',
  message:
    "This looks like Moodle's list of participants, which has teachers and suspended students too, and does not say who they are. " +
    'They would be added as students. Delete their rows, or take the file from Grades → Export in Moodle, which has only students.',
};

/** Moodle writes the two names, the details that the site chooses, and the groups, but no role. */
export function isMoodleParticipants(headings: readonly string[], columns: ColumnMap): boolean {
  const { firstName, lastName, role } = columns;
  if (firstName === undefined || lastName === undefined || role !== undefined) return false;
  const keys = headings.filter(Boolean).map(wordKey);
  return keys.some((key) => GROUPS.test(key)) || keys.join() === WITHOUT_GROUPS;
}
