import {
  type RosterOptions,
  type ScoreFile,
  type ScoreRow,
  type ScoredProblem,
  isSmallFile,
  readScores,
} from '#intake';
import type { JsonText, Work } from '#platform';
import { Directory } from './directory.js';
import { type FoundStudent, findStudent } from './find-student.js';
import { type RosterMember, SMALL_ROSTER_LENGTH } from './people.js';

interface ScoresToMatch {
  bytes: Uint8Array;
  problems: ScoredProblem[];
  options: Pick<RosterOptions, 'encoding' | 'sheet'>;
  members: JsonText<RosterMember[]>;
}

export interface MatchedScores extends ScoreFile {
  rows: (ScoreRow & FoundStudent)[];
}

export const MATCH_SCORES: Work<ScoresToMatch, JsonText<MatchedScores>> = {
  module: import.meta.url,
  run: writeMatchedScores,
  isSmall: ({ bytes, members }) => isSmallFile(bytes) && members.length <= SMALL_ROSTER_LENGTH,
};

export async function writeMatchedScores(given: ScoresToMatch): Promise<JsonText<MatchedScores>> {
  return JSON.stringify(await matchScores(given));
}

/** Reads a file of scores, and finds each row's student on the roster. */
export async function matchScores(given: ScoresToMatch): Promise<MatchedScores> {
  const file = await readScores(given.bytes, given.problems, given.options);
  const directory = new Directory(JSON.parse(given.members) as RosterMember[]);
  return {
    ...file,
    rows: file.rows.map((row) => ({ ...row, ...findStudent(directory, row.person) })),
  };
}
