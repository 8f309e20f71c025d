import {
  type CellMark,
  type Codes,
  ENGINE_CODES,
  type Grade,
  type Slot,
  earnsCredit,
} from '#engine';
import type { ProblemInsights } from './insights.schemas.js';

/**
 * Counts, for one problem, where students make their first mistake and which mistakes they make.
 * Call `add` with one grade for each student.
 */
export class MistakeTally {
  private readonly rows = new Map<number, number>();
  private readonly fields = new Map<string, number>();
  private readonly codes = new Map<string, { students: number; example: string | null }>();

  constructor(
    private readonly kindCodes: Codes,
    private readonly fieldSlots: readonly Slot[],
  ) {}

  add(grade: Grade): void {
    const { row, field, messages } = mistakesIn(grade);
    if (row !== undefined) increment(this.rows, row);
    if (field !== undefined) increment(this.fields, field);
    for (const [code, message] of messages) {
      const { students = 0, example = null } = this.codes.get(code) ?? {};
      this.codes.set(code, { students: students + 1, example: example ?? message });
    }
  }

  get firstErrors(): ProblemInsights['firstErrors'] {
    const placeOf = (field: string): number =>
      this.fieldSlots.findIndex(({ key }) => key === field);
    const rows = [...this.rows]
      .sort(([a], [b]) => a - b)
      .map(([row, students]) => ({ row, field: null, label: `Row ${row}`, students }));
    const fields = [...this.fields]
      .sort(([a], [b]) => placeOf(a) - placeOf(b))
      .map(([field, students]) => {
        return {
          row: null,
          field,
          label: this.fieldSlots[placeOf(field)]?.label ?? field,
          students,
        };
      });
    return [...rows, ...fields];
  }

  get misconceptions(): ProblemInsights['misconceptions'] {
    return [...this.codes]
      .map(([code, found]) => ({ code, label: this.labelOf(code), ...found }))
      .sort((a, b) => b.students - a.students || a.code.localeCompare(b.code));
  }

  /** A stored grade can hold a code that its kind no longer lists. Such a code is spelled out. */
  private labelOf(code: string): string {
    const listed = this.kindCodes[code] ?? ENGINE_CODES[code];
    return listed?.label ?? code.charAt(0).toUpperCase() + code.slice(1).replaceAll('-', ' ');
  }
}

interface Mistakes {
  /** The first row with a mistake. */
  row?: number;
  /** The first field with a mistake, if every row is right. */
  field?: string;
  /** For each diagnosis code, the first thing that the student was told of it. */
  messages: Map<string, string | null>;
}

export function mistakesIn(grade: Grade): Mistakes {
  const rows = grade.rows.filter(({ optional }) => !optional);
  const row = rows.find(({ cells }) => Object.values(cells).some(isMistake))?.row;
  const [field] = Object.entries(grade.fields).find(([, mark]) => isMistake(mark)) ?? [];
  const marks = [...rows.map(({ cells }) => cells), grade.fields].flatMap((cells) =>
    Object.values(cells).filter(isMistake),
  );
  const wrongRule = { code: grade.wrongRule, message: grade.notes?.[0] };
  const messages = new Map<string, string | null>();
  for (const { code, message = null } of [wrongRule, ...marks]) {
    if (code !== undefined && !messages.has(code)) messages.set(code, message);
  }
  return row === undefined ? { field, messages } : { row, messages };
}

function isMistake(mark: CellMark): boolean {
  return !earnsCredit(mark);
}

function increment<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
