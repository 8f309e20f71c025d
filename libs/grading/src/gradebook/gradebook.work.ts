import { problemsFor, sumPoints } from '#engine';
import { writeJsonWithList } from '#intake';
import type { JsonBytes, JsonText, SetProblem, Work } from '#platform';
import { type GradebookFile, exportGradebook } from '../reports/exports/export-gradebook.js';
import type { ExportOptions, GradebookQuery } from '../reports/exports/export.schemas.js';
import type { Entry, Gradebook } from './gradebook.schemas.js';

/** The rows of about 100 students and one set. */
const SMALL_LENGTH = 50_000;

interface GradedSet {
  id: string;
  secret: string;
  problems: Pick<SetProblem, 'position' | 'pool' | 'poolPick'>[];
}

/** Each such row is about one student and one set. Its key is "studentId setId". */
type Keyed<Row> = JsonText<(Row & { key: string })[]>;

/** A gradebook as the database gives it. */
export interface GradebookRows {
  sets: GradedSet[];
  problemSets: Gradebook['problemSets'];
  students: JsonText<Omit<Gradebook['students'][number], 'points' | 'possible' | 'sets'>[]>;
  entries: Keyed<Entry>;
  excuses: Keyed<object>;
  ownDueDates: Keyed<{ dueAt: string }>;
}

interface FileToWrite extends GradebookRows {
  format: Exclude<GradebookQuery['format'], 'json'>;
  options: ExportOptions;
}

export const WRITE_GRADEBOOK: Work<GradebookRows, JsonBytes<Gradebook>> = {
  module: import.meta.url,
  run: writeGradebook,
  isSmall,
};

export function writeGradebook(rows: GradebookRows): JsonBytes<Gradebook> {
  const { students, ...others } = gradebookOf(rows);
  return writeJsonWithList('students', students, others);
}

export const WRITE_GRADEBOOK_FILE: Work<FileToWrite, GradebookFile> = {
  module: import.meta.url,
  run: writeGradebookFile,
  isSmall,
};

export function writeGradebookFile(file: FileToWrite): Promise<GradebookFile> {
  return exportGradebook(gradebookOf(file), file.format, file.options);
}

function isSmall({ students, entries, sets }: GradebookRows): boolean {
  return students.length * Math.max(sets.length, 1) + entries.length <= SMALL_LENGTH;
}

function gradebookOf({ sets, problemSets, ...rows }: GradebookRows): Gradebook {
  const entriesByKey = byKey(rows.entries);
  const excuses = byKey(rows.excuses);
  const ownDueDates = byKey(rows.ownDueDates);
  const students = parsed(rows.students).map((student) => {
    const entries = sets.map((set) => {
      const key = `${student.id} ${set.id}`;
      const entry = entriesByKey.get(key) ?? blankEntry(set.id, set.problems.length);
      const excused = excuses.has(key);
      return {
        ...withPools(entry, set, student.id),
        excused,
        late: entry.late && !excused,
        dueAt: ownDueDates.get(key)?.dueAt,
      };
    });
    const counting = problemSets.filter((_, index) => !entries[index]?.excused);
    return {
      ...student,
      points: sumPoints(entries.map(({ points }) => points ?? 0)),
      possible: sumPoints(counting.map(({ points }) => points)),
      sets: entries,
    };
  });
  return { problemSets, students };
}

function parsed<Value>(text: JsonText<Value>): Value {
  return JSON.parse(text) as Value;
}

function byKey<Row>(rows: Keyed<Row>): Map<string, Omit<Row, 'key'>> {
  return new Map(parsed(rows).map(({ key, ...row }) => [key, row]));
}

/** Spreads the scores of a student's own problems over all the problems of a set with pools. */
function withPools(entry: Entry, set: GradedSet, studentId: string): Entry {
  if (set.problems.every(({ pool }) => pool === null)) return entry;
  const positions = problemsFor(set, studentId).map(({ position }) => position);
  const scores = set.problems.map(
    ({ position }) => entry.scores[positions.indexOf(position)] ?? null,
  );
  return { ...entry, scores, positions };
}

/** The entry of a student who joined after publishing, and has no variants yet. */
function blankEntry(problemSetId: string, problems: number): Entry {
  return {
    problemSetId,
    points: null,
    scores: Array<null>(problems).fill(null),
    unscored: 0,
    overridden: false,
    late: false,
    extended: false,
  };
}
