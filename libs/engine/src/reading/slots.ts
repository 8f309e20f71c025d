import type { FormSlot } from '../form.js';
import { labelKey } from './normalise.js';

const STEP_HEADING =
  /^(?:|step|stepno|stepnumber|row|no|nr|n|i|iteration|iter|round|merge|mergeno|rowno|index|stage)$/;
const NOTE_HEADING = /^(?:notes?|comments?|remarks?|why|reasons?|explanation|working)$/;

/** The slot that a heading, label or JSON key names, whatever its case, spacing or bracketed note. */
export function findSlot(slots: readonly FormSlot[], heading: string): FormSlot | undefined {
  if (heading.length > 200) return undefined;
  for (const text of [heading, heading.replace(/\(.*\)/, '')]) {
    const wanted = labelKey(text);
    if (wanted === '') continue;
    const isWanted = (name: string): boolean => labelKey(name) === wanted;
    const slot =
      slots.find(({ key, label }) => isWanted(key) || isWanted(label)) ??
      slots.find(({ aliases }) => aliases?.some(isWanted));
    if (slot) return slot;
  }
  return undefined;
}

export function isStepHeading(heading: string): boolean {
  return STEP_HEADING.test(labelKey(heading));
}

/** Whether a heading is over the student's own remarks, which are not marked. */
export function isNoteHeading(heading: string): boolean {
  return NOTE_HEADING.test(labelKey(heading));
}
