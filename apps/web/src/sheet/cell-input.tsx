import { CircleAlert } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { type Slot, isList } from './answer';
import { type CellNote, isWorthShowing } from './cell-notes';

interface Props extends Omit<ComponentProps<'textarea'>, 'value' | 'onChange' | 'slot'> {
  id: string;
  slot: Slot;
  value: string;
  note: CellNote | undefined;
  onText: (text: string) => void;
}

/** It grows with its text. Its issue is shown by a `CellIssue` with the same id. */
export function CellInput({ id, slot, value, note, onText, ...props }: Props): ReactNode {
  const read = note?.read !== undefined && isWorthShowing(value, note.read) && note.read;
  return (
    <>
      <div className="cell-box" data-text={value}>
        <textarea
          id={id}
          rows={1}
          cols={1}
          value={value}
          placeholder={slot.type === 'boolean' ? 'yes / no' : undefined}
          aria-invalid={note?.issue ? true : undefined}
          aria-describedby={note?.issue || read ? `${id}-note` : undefined}
          aria-multiline={isList(slot)}
          autoCapitalize="off"
          autoComplete="off"
          autoCorrect="off"
          spellCheck={false}
          enterKeyHint="next"
          onChange={({ target }) => onText(target.value.replace(/[\t\n]/g, ' '))}
          {...props}
        />
      </div>
      {read && (
        <p id={`${id}-note`} className="cell-read">
          Read as <span className="entry">{read}</span>
        </p>
      )}
    </>
  );
}

export function CellIssue({ id, children }: { id: string; children: ReactNode }): ReactNode {
  return (
    <p id={`${id}-note`} className="cell-issue">
      <CircleAlert />
      <span>{children}</span>
    </p>
  );
}
