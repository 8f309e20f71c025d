import type { Schemas } from '../../api/types';
import { formatNumber } from '../../ui/format';
import type { Tone } from '../../ui/notice';
import type { Report } from './roster';

/** What an import can do with a row. The outcomes that most need checking come first. */
export const OUTCOMES = {
  error: { name: 'Error', tone: 'bad' },
  dropped: { name: 'To drop', tone: 'bad' },
  missing: { name: 'Not in the list', tone: 'warning' },
  updated: { name: 'Changed', tone: 'info' },
  restored: { name: 'Restored', tone: 'info' },
  added: { name: 'New', tone: 'good' },
  skipped: { name: 'Skipped', tone: 'plain' },
  unchanged: { name: 'Unchanged', tone: 'plain' },
} as const satisfies Record<string, { name: string; tone: Tone }>;
export type Outcome = keyof typeof OUTCOMES;
export const OUTCOME_ORDER = Object.keys(OUTCOMES) as Outcome[];

/** A row of the file, or a student whom it does not list. */
export interface Entry extends Omit<Schemas['RosterRow'], 'outcome' | 'line'> {
  id: string;
  outcome: Outcome;
  line: number | null;
}

export function entriesOf({ rows, missing }: Report): Entry[] {
  const entries: Entry[] = [
    ...rows.map((row, index) => ({ ...row, id: `${index}` })),
    ...missing.map((student) => ({
      ...student,
      id: student.memberId,
      line: null,
      changes: [],
      notes: [],
      outcome: student.dropped ? ('dropped' as const) : ('missing' as const),
    })),
  ];
  return entries.sort(
    (a, b) =>
      OUTCOME_ORDER.indexOf(a.outcome) - OUTCOME_ORDER.indexOf(b.outcome) ||
      Math.sign(b.notes.length) - Math.sign(a.notes.length),
  );
}

/** Sums up an import, as in "3 added and 1 dropped". It is empty if nothing changes. */
export function summarizeChanges({ counts }: Report): string {
  const parts = [
    [counts.added, 'added'],
    [counts.updated, 'changed'],
    [counts.restored, 'restored'],
    [counts.dropped, 'dropped'],
  ] as const;
  return new Intl.ListFormat('en-GB').format(
    parts
      .filter(([count]) => count > 0)
      .map(([count, verb]) => `${formatNumber(count)}\u00a0${verb}`),
  );
}
