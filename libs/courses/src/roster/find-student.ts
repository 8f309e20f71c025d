import { quote } from '#engine';
import { FIELD_WORDS, type RosterNote, type RosterPerson, isIdentified } from '#intake';
import type { Directory } from './directory.js';
import {
  type RosterMember,
  conflictingIdentifiers,
  hasPlaceholderName,
  nameKey,
} from './people.js';

/** With a member, the note is a doubt for the user to check. Without one, it says why there is none. */
export interface FoundStudent {
  member?: RosterMember;
  note?: RosterNote;
}

/** Finds the student that a row of a file is about. Unlike a roster's import, it never adds one. */
export function findStudent(directory: Directory, person: RosterPerson): FoundStudent {
  const hits = directory.find(person).filter(({ entry }) => entry.member?.isStudent);
  const [hit, other] = hits;
  const member = hit?.entry.member;
  if (!hit || !member) return findByName(directory, person);

  const whose = `The ${FIELD_WORDS[hit.by]} is that of ${quote(member.name)}`;
  const conflict = (rest: string): FoundStudent => ({
    note: { code: 'conflict', message: `${whose}, ${rest}.` },
  });
  if (other) {
    const otherName = quote(other.entry.member?.name ?? '');
    return conflict(`but the ${FIELD_WORDS[other.by]} is that of ${otherName}`);
  }
  const [field] = conflictingIdentifiers(member, person);
  if (field) {
    return conflict(
      `whose ${FIELD_WORDS[field]} is ${quote(member[field])} and not ${quote(person[field])}`,
    );
  }
  const [known, given] = [nameKey(member.name), nameKey(person.name)];
  if (!given || known === given || hasPlaceholderName(member)) return { member };

  // One mistyped digit must not give a student's points to somebody else.
  const rest = `but the name here is ${quote(person.name)}`;
  const isAlike = given.split(' ').some((word) => known.split(' ').includes(word));
  const isClassmate = namesakes(directory, { ...NO_IDENTIFIERS, name: person.name }).length > 0;
  if (!isAlike || isClassmate) return conflict(rest);
  return { member, note: { code: 'other-name', message: `${whose}, ${rest}.` } };
}

const NO_IDENTIFIERS = { email: '', studentNumber: '', login: '', canvasId: '', section: '' };

function namesakes(directory: Directory, person: RosterPerson): RosterMember[] {
  return directory
    .unlistedNamesakes(person)
    .flatMap(({ member }) => (member?.isStudent ? [member] : []));
}

function findByName(directory: Directory, person: RosterPerson): FoundStudent {
  const all = namesakes(directory, person);
  const active = all.filter(({ isDropped }) => !isDropped);
  const [member, other] = active.length > 0 ? active : all;
  if (other) {
    const message = 'Several students have this name. Add an email or a student number.';
    return { note: { code: 'namesakes', message } };
  }
  if (!member) {
    const message =
      namesakes(directory, { ...NO_IDENTIFIERS, name: person.name }).length > 0
        ? 'The student of this name has another email or ID.'
        : 'No student of the course has these details.';
    return { note: { code: 'unknown-student', message } };
  }
  if (!isIdentified(person)) return { member };
  const message = 'Found by name alone: the roster does not have this email or ID.';
  return { member, note: { code: 'name-only', message } };
}
