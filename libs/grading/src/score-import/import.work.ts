import type { MatchedScores } from '#courses';
import { MAX_ISSUES } from '#engine';
import { writeJson } from '#intake';
import type { JsonBytes, JsonText, Work } from '#platform';
import { type CurrentScore, planScores } from './plan-scores.js';
import type { Note, ScoreImport, ScoreImportRow } from './score-import.schemas.js';

/** The scores of about 50 students for five problems. */
const SMALL_LENGTH = 40_000;

interface ScoresToImport {
  dryRun: boolean;
  file: JsonText<MatchedScores>;
  variants: JsonText<CurrentScore[]>;
  excused: JsonText<{ id: string }[]>;
  /** Those who should have a score. */
  students: JsonText<{ id: string; name: string }[]>;
}

export type ChangedRow = Pick<ScoreImportRow, 'name' | 'changes'> & { studentId: string };

export interface PreparedScores {
  report: JsonBytes<ScoreImport>;
  badLines: number;
  /** The first errors of those lines. */
  issues: (Note & { path: string })[];
  scores: JsonText<{ variantId: string; score: number }[]>;
  /** One text for each student, so that they can be parsed in steps. */
  changed: JsonText<ChangedRow>[];
}

export const PREPARE_SCORES: Work<ScoresToImport, PreparedScores> = {
  module: import.meta.url,
  run: prepareScores,
  isSmall: ({ file, variants, students }) =>
    file.length + variants.length + students.length <= SMALL_LENGTH,
};

export function prepareScores(given: ScoresToImport): PreparedScores {
  const file = parsed(given.file);
  const variants = parsed(given.variants);
  const excusedIds = new Set(parsed(given.excused).map(({ id }) => id));
  const { rows, scores } = planScores(file, variants, excusedIds);
  const changed = rows.flatMap(({ studentId, name, changes }) =>
    studentId !== null && changes.length > 0 ? [{ studentId, name, changes }] : [],
  );
  const scored = [...variants.filter(({ score }) => score !== null), ...changed];
  const scoredIds = new Set(scored.map(({ studentId }) => studentId));
  const bad = rows.filter(({ errors }) => errors.length > 0);
  return {
    report: writeJson({
      imported: !given.dryRun,
      columns: file.columns.map(({ position, heading, points }) => ({ position, heading, points })),
      warnings: file.warnings,
      rows,
      unscored: parsed(given.students)
        .filter(({ id }) => !scoredIds.has(id))
        .map(({ id, name }) => ({ studentId: id, name })),
    }),
    badLines: bad.length,
    issues: bad
      .flatMap(({ line, errors }) => errors.map((error) => ({ ...error, path: `Line ${line}` })))
      .slice(0, MAX_ISSUES),
    scores: JSON.stringify(given.dryRun ? [] : scores),
    changed: given.dryRun ? [] : changed.map((row) => JSON.stringify(row)),
  };
}

function parsed<Value>(text: JsonText<Value>): Value {
  return JSON.parse(text) as Value;
}
