import type { ComponentProps, KeyboardEvent, ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Slot } from './answer';
import { BoxRow } from './box-row';
import { boxName, entriesOfTyped, fromBoxes, tidyEntry } from './boxes';
import { directionOf, focusBox } from './keyboard-navigation';
import { losesCredit } from './loses-credit';
import type { Mark } from './verdicts';

interface Props extends Omit<ComponentProps<'textarea'>, 'value' | 'onChange' | 'slot'> {
  /** The id of the first box. */
  id: string;
  slot: Slot;
  entries: readonly string[];
  /** The mark of the last attempt, while the cell is unchanged. */
  mistake: Mark | undefined;
  onText: (text: string) => void;
}

const STEPS: Record<string, number> = { next: 1, right: 1, previous: -1, left: -1 };

/** One input for each entry of a list. A space or Enter goes on to the next. */
export function BoxInputs({
  id,
  slot,
  entries,
  mistake,
  onText,
  onKeyDown,
  ...props
}: Props): ReactNode {
  const type = (box: number, text: string): void => {
    const typed = entriesOfTyped(text, slot);
    const last = typed.length - 1;
    const written = last > 0 && typed[last] === '' ? typed.slice(0, last) : typed;
    // A list that cannot be put in the boxes is kept as text, so that none of it is lost.
    if (box + written.length > entries.length || /:.+:/.test(text)) {
      return onText([fromBoxes(entries.slice(0, box)), text].join(' ').trim());
    }
    const tidied = last > 0 ? written.map((entry) => tidyEntry(entry, slot)) : written;
    // The boxes are drawn again before the cursor moves, so that the next one's new text is selected.
    flushSync(() => onText(fromBoxes(entries.toSpliced(box, tidied.length, ...tidied))));
    if (last > 0) focusBox(id, Math.min(box + last, entries.length - 1));
  };
  const press = (event: KeyboardEvent<HTMLTextAreaElement>, box: number): void => {
    const isErasing = event.key === 'Backspace' && entries[box] === '';
    const isWhole =
      event.currentTarget.selectionEnd - event.currentTarget.selectionStart ===
      entries[box]?.length;
    const arrow =
      isWhole && !event.shiftKey ? { ArrowLeft: -1, ArrowRight: 1, ' ': 1 }[event.key] : undefined;
    const step = isErasing ? -1 : (arrow ?? STEPS[directionOf(event) ?? '']);
    if (step && entries[box + step] !== undefined && !event.nativeEvent.isComposing) {
      event.preventDefault();
      focusBox(id, box + step);
    } else if (event.key === ' ' && isWhole) event.preventDefault();
    else onKeyDown?.(event);
  };
  return (
    <BoxRow slot={slot} entries={entries} className="box-inputs">
      {entries.map((entry, box) => {
        const mark = mistake?.entries?.[box] ?? mistake;
        const tidy = tidyEntry(entry, slot);
        return (
          <textarea
            {...props}
            key={box}
            id={box === 0 ? id : `${id}/${box}`}
            aria-label={`${props['aria-label'] ?? slot.label}, ${boxName(slot, box)}`}
            data-box={box}
            data-lost={(mark && losesCredit(mark)) || undefined}
            wrap="off"
            value={entry}
            onChange={({ target }) => type(box, target.value)}
            onKeyDown={(event) => press(event, box)}
            onBlur={() => {
              if (tidy !== entry) onText(fromBoxes(entries.with(box, tidy)));
            }}
          />
        );
      })}
    </BoxRow>
  );
}
