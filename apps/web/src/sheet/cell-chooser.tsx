import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Slot } from './answer';
import { withChoice } from './choices';

interface Props {
  slot: Slot;
  choices: readonly string[];
  text: string;
  onText: (text: string) => void;
}

/**
 * The arrow in a cell. It is the browser's own list, so a phone shows its picker and no keyboard.
 * Tab passes it by: Alt+↓ in the cell opens it.
 */
export function CellChooser({ slot, choices, text, onText }: Props): ReactNode {
  return (
    <span className="cell-chooser screen-only">
      <ChevronDown />
      <select
        aria-label="Choose from a list"
        tabIndex={-1}
        value=""
        onChange={({ target }) => {
          const choice = choices[target.selectedIndex - 1];
          onText(choice === undefined ? '' : withChoice(slot, text, choice));
          // With a keyboard at hand, the arrow keys must go on moving from cell to cell.
          if (matchMedia('(pointer: fine)').matches) {
            target.closest('.cell-box')?.querySelector('textarea')?.focus();
          }
        }}
      >
        <option value="" hidden />
        {choices.map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
        {text !== '' && <option>(empty this cell)</option>}
      </select>
    </span>
  );
}

export function openChooser(cell: HTMLElement): void {
  const list = cell.closest('.cell-box')?.querySelector('select');
  try {
    list?.showPicker();
  } catch {
    // Safari lacks showPicker, and a frame in an LMS may not use it. The focused list opens by key.
    list?.focus();
  }
}
