import { InvalidProblem, type Sheet, type Slot } from '#engine';
import { openProblem } from '#problems';
import { isSmallSource } from '../problem-sets/problem-source.js';

/**
 * A sheet that was stored before prompts had numbered steps is shown in today's words. Its table
 * and its data stay as they were stored. A large problem keeps its words, since opening it would
 * hold up other requests.
 */
export function withCurrentWords(stored: Sheet, problemJson: string): Sheet {
  if (stored.prompt.includes('\n1. ') || !isSmallSource(problemJson)) return stored;
  const current = currentSheet(problemJson);
  if (!current || shapeOf(current) !== shapeOf(stored)) return stored;
  const relabelled = (slots: Slot[], now: Slot[]): Slot[] =>
    slots.map((slot, index) => ({ ...slot, label: now[index]?.label ?? slot.label }));
  return {
    ...stored,
    prompt: current.prompt,
    conventions: current.conventions,
    example: current.example,
    columns: relabelled(stored.columns, current.columns),
    fields: relabelled(stored.fields, current.fields),
  };
}

/** A problem that no longer opens must still be shown, so that staff can see and replace it. */
function currentSheet(problemJson: string): Sheet | undefined {
  try {
    return openProblem(JSON.parse(problemJson)).sheet;
  } catch (error) {
    if (error instanceof InvalidProblem) return undefined;
    throw error;
  }
}

function shapeOf({ columns, fields, rows }: Sheet): string {
  return JSON.stringify([rows, ...[columns, fields].map((slots) => slots.map(({ key }) => key))]);
}
