import { wordKey } from './cells.js';

const STUDENT = /^(?:student|learner|teilnehmer|etudiant|estudiante|alumn|aluno|deelnemer)/;
const STAFF =
  /teach|instructor|professor|lecturer|assist[ae]nt|grader|marker|tutor|manager|admin|staff|faculty|designer|observer|guest|trainer|dozent|enseignant|profesor|docent|leraar|^ta(?:enrollment)?$/;
const LEFT = /^(?:drop|withdr[ae]w|suspended|inactive|deleted|unenrol|cancell?ed)/;

export function isRoleWord(cell: string): boolean {
  return /^(?:student|teacher|instructor|assistant|ta)$/.test(wordKey(cell));
}

/** Someone with several roles is a student if that is one of them. */
export function isStaffRole(cell: string): boolean {
  const roles = cell.split(/[,;]/).map(wordKey);
  return (
    roles.some((role) => STAFF.test(role)) &&
    !roles.some((role) => STUDENT.test(role) && !STAFF.test(role))
  );
}

/** Whether a student has left, as with "Withdrawn" under "Status" or "Yes" under "Suspended". */
export function hasLeft(cell: string, heading: string): boolean {
  const key = wordKey(cell);
  return LEFT.test(key) || (LEFT.test(wordKey(heading)) && /^(?:yes|y|true|1|x|\d{8,})$/.test(key));
}
