import { type MatchedScores } from '#courses';
import { roundTo } from '#engine';
import type { Note, ScoreImportRow } from './score-import.schemas.js';

/** A student's current variant of a problem. */
export interface CurrentScore {
  id: string;
  studentId: string;
  position: number;
  points: number;
  score: number | null;
}

export interface ScorePlan {
  rows: ScoreImportRow[];
  /** The overrides to store. */
  scores: { variantId: string; score: number }[];
}

/** Decides what each line of a file changes, and what is wrong or doubtful about it. */
export function planScores(
  file: MatchedScores,
  variants: readonly CurrentScore[],
  excusedIds: ReadonlySet<string>,
): ScorePlan {
  const variantAt = new Map(variants.map((one) => [`${one.studentId} ${one.position}`, one]));
  const lineOf = new Map<string, number>();
  const plan: ScorePlan = { rows: [], scores: [] };
  for (const { line, person, member, note, skipped, cells, errors } of file.rows) {
    const isShifted = errors.some(({ code }) => code.endsWith('-cells'));
    if (cells.length === 0 && !isShifted) continue;
    const row: ScoreImportRow = {
      line,
      name: member?.name ?? (person.name || person.email || person.studentNumber || person.login),
      studentId: member?.id ?? null,
      changes: [],
      errors: errors.map(plain),
      warnings: [],
    };
    plan.rows.push(row);
    if (member?.isDropped || (skipped && !member)) {
      row.errors = [];
      const reason = skipped?.message ?? 'This student has been dropped.';
      row.warnings.push({ code: 'skipped', message: `Left out. ${reason}` });
      continue;
    }
    if (note && (member || errors.every(({ code }) => code === 'bad-points')))
      (member ? row.warnings : row.errors).push(plain(note));
    if (!member) continue;

    const earlierLine = lineOf.get(member.id);
    if (earlierLine === undefined) lineOf.set(member.id, line);
    else
      row.errors.push({ code: 'duplicate', message: `Line ${earlierLine} is this student too.` });
    for (const { position, points } of cells) {
      if (points === undefined) continue;
      const variant = variantAt.get(`${member.id} ${position}`);
      if (!variant) {
        const message = `This student was not given problem ${position}.`;
        row.errors.push({ code: 'not-given', message });
        continue;
      }
      const from = variant.score === null ? null : roundTo(2, variant.score * variant.points);
      const to = roundTo(2, points);
      // Points that agree already stay what the answers earned, so a regrade can still move them.
      if (from === to) continue;
      row.changes.push({ position, from, to });
      plan.scores.push({ variantId: variant.id, score: variant.points && points / variant.points });
    }
    const words = new Set(cells.map(({ word }) => word));
    row.warnings.push(...doubtsAbout(row, words, excusedIds.has(member.id)));
  }
  return plan;
}

function doubtsAbout(
  { changes }: ScoreImportRow,
  words: ReadonlySet<string | undefined>,
  isExcused: boolean,
): Note[] {
  const replaced = changes.filter(({ from }) => from !== null);
  const replacements = replaced.map(
    ({ position, from, to }) => `Problem ${position}: ${to} replaces ${from}.`,
  );
  const doubts: [boolean, string, string][] = [
    [replaced.length > 0, 'replaces', replacements.join(' ')],
    [words.has('absent'), 'absent', 'Absent is read as blank, and not as 0.'],
    [
      words.has('excused') && !isExcused,
      'not-excused',
      'A file excuses nobody, so this is read as blank. Excuse the student on their own page.',
    ],
    [
      changes.length > 0 && isExcused,
      'excused',
      'This student is excused, so the points are kept but do not count.',
    ],
  ];
  return doubts.filter(([applies]) => applies).map(([, code, message]) => ({ code, message }));
}

function plain({ code, message }: Note): Note {
  return { code, message };
}
