import { type Answer, writeCells } from '../answer.js';
import type { Cells, FormSlot } from '../form.js';
import type { Task } from '../kinds/kind.js';
import type { CellMark } from '../marking/marks.js';
import type { Hint, HintLevel } from './help.schemas.js';
import { describeCells, whatToLookAt } from './look.js';
import { hasSameCells, type Progress, progressOf } from './progress.js';

/** More rules than this are no longer read. */
const MOST_RULES = 3;

const OTHER_WAY =
  'Hints cannot go on from what you have written here, so they show another way to go on.';

/** A hint for the first place at which the answer is not right yet. */
export function hintFor(task: Task, answer: Answer, level: HintLevel): Hint {
  if (level !== 'rule') return hintAt(task, answer, progressOf(task, answer), level);
  // It says nothing about the student's work, so it cannot be used to check an answer.
  const rules = task.rules().slice(0, MOST_RULES);
  return { level, about: 'rule', text: [task.sheet.prompt, ...rules] };
}

export function hintAt(
  task: Task,
  answer: Answer,
  progress: Progress,
  level: 'look' | 'step',
): Hint {
  if (progress.isDone)
    return { level, about: 'done', text: ['Everything is right, and nothing is missing.'] };
  return progress.wrongField
    ? fieldHint(task, answer, progress, progress.wrongField, level)
    : rowHint(task, answer, progress, level);
}

function rowHint(task: Task, answer: Answer, progress: Progress, level: 'look' | 'step'): Hint {
  const { rows, rightRows, target } = progress;
  const { columns } = task.form;
  const right = target.rows[rightRows];
  const firstFree = (rows[rightRows - 1]?.number ?? 0) + 1;
  const written = rows[rightRows];
  if (!right) {
    const row = written?.number ?? firstFree;
    const text = [`The table is complete before row ${row}, so that row is not needed.`];
    const change = { action: 'delete' as const, cells: {} };
    return { level, about: 'mistake', row, text, ...(level === 'step' && { change }) };
  }

  // A blank row that was left above the written one is where the step belongs.
  const own = written?.number === firstFree ? written.cells : {};
  const following = target.rows[rightRows + 1];
  const isSkipped =
    following !== undefined &&
    !columns.some((slot) => slot.given) &&
    rows.length < target.rows.length &&
    hasSameCells(own, following, columns);
  const isOff = (slot: FormSlot): boolean =>
    own[slot.key] !== undefined && !hasSameCells(own, right, [slot]);
  const marked = columns.some(isOff) ? task.mark({ ...answer, rows }).rows : [];
  const index = marked.findIndex(({ answerRow }) => answerRow === firstFree);
  const marks = marked[index]?.cells;
  // The marker may accept a name that comes too early, as the row of a later step.
  const subject = columns.find(({ type }) => type === 'name');
  const otherSubject = subject && !subject.given && isOff(subject) ? subject : undefined;
  const isEarly = index > 0 && marked[index - 1]?.answerRow === undefined;
  const faults = columns.filter((slot) => isOff(slot) && isFault(marks?.[slot.key]));
  const isMistake = isSkipped || faults.length > 0 || (isEarly && otherSubject !== undefined);
  const place = { level, about: isMistake ? 'mistake' : 'next', row: firstFree } as const;

  const isFilled = columns.every(({ key }) => own[key] !== undefined);
  const finding = isSkipped
    ? [`A step is missing before your row ${firstFree}.`]
    : isMistake
      ? [`Row ${firstFree} has a mistake.`, ...messagesOf(faults, marks)]
      : isFilled && !hasEmptyBox(marks)
        ? [OTHER_WAY]
        : [];
  if (level === 'look') {
    const blank = columns.find(({ key }) => own[key] === undefined);
    // A hint about a later cell would say whose row this is, and so give the choice away.
    const slot = isSkipped ? undefined : (otherSubject ?? faults[0] ?? blank);
    const opening = rightRows > 0 ? [`Your table is right up to row ${firstFree - 1}.`] : [];
    return { ...place, text: [...opening, ...finding, ...whatToLookAt(task, progress, slot)] };
  }
  const asked = columns.filter((slot) => !slot.given);
  const where = isSkipped ? `In a new row above row ${firstFree}` : `In row ${firstFree}`;
  return {
    ...place,
    text: [
      ...finding.slice(0, 1),
      target.reasons[rightRows] ?? '',
      `${where}, write ${describeCells(right, asked)}.`,
    ].filter((text) => text !== ''),
    change: { action: isSkipped ? 'insert' : 'write', cells: asText(right, columns) },
  };
}

function fieldHint(
  task: Task,
  answer: Answer,
  { rows, target }: Progress,
  slot: FormSlot,
  level: 'look' | 'step',
): Hint {
  const { key, label } = slot;
  const mark = task.mark({ ...answer, rows }).fields[key];
  const isWritten = answer.fields[key] !== undefined;
  const isMistake = isWritten && isFault(mark);
  const place = { level, about: isMistake ? 'mistake' : 'next', field: key } as const;
  const finding = isMistake ? [`“${label}” is not right yet.`] : isWritten ? [OTHER_WAY] : [];
  if (level === 'step') {
    const cells = asText(target.fields, [slot]);
    const advice = cells[key]
      ? `Write ${describeCells(cells, [slot])}.`
      : `Leave “${label}” blank.`;
    return { ...place, text: [...finding, advice], change: { action: 'write', cells } };
  }
  if (isMistake) finding.push(mark?.message ?? '');
  const [firstStep] = target.reasons;
  const advice =
    rows.length > 0
      ? [`Your table is right. Use it, and the numbers of the problem, to find “${label}”.`]
      : [
          `Find “${label}” by working the problem through on paper.`,
          firstStep ? `This is how it starts: ${firstStep}` : '',
        ];
  return { ...place, text: [...finding, ...advice].filter((text) => text !== '') };
}

function isFault(mark: CellMark | undefined): boolean {
  return mark !== undefined && mark.verdict !== 'correct' && mark.verdict !== 'missing';
}

function hasEmptyBox(marks: Record<string, CellMark> = {}): boolean {
  return Object.values(marks).some(({ verdict }) => verdict === 'missing');
}

function messagesOf(slots: readonly FormSlot[], marks: Record<string, CellMark> = {}): string[] {
  const wrong = slots.flatMap(({ key }) => marks[key] ?? []).filter((m) => m.verdict !== 'carried');
  return [...new Set(wrong.flatMap(({ message }) => message ?? []))];
}

function asText(cells: Cells, slots: readonly FormSlot[]): Record<string, string> {
  return writeCells(Object.fromEntries(slots.map(({ key }) => [key, cells[key]])), slots);
}
