import { CircleAlert, X } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { type Slot, isList } from './answer';
import { type CellNote, isWorthShowing } from './cell-notes';

/** More text than this makes a cell no taller: it scrolls. */
const TALLEST_LENGTH = 1000;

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
  const count = entriesOf(slot, note);
  const describedBy = [
    read && `${id}-read`,
    count && `${id}-count`,
    (note?.issue ?? note?.loss) && `${id}-note`,
  ];
  return (
    <>
      <div className="cell-box" data-text={value.slice(0, TALLEST_LENGTH)}>
        <textarea
          id={id}
          rows={1}
          cols={1}
          value={value}
          placeholder={slot.type === 'boolean' ? 'yes / no' : undefined}
          aria-invalid={note?.issue ? true : undefined}
          aria-describedby={describedBy.filter(Boolean).join(' ') || undefined}
          data-lost={note?.loss && true}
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
        <p id={`${id}-read`} className="cell-read">
          Read as <span className="entry">{read}</span>
        </p>
      )}
      {count && (
        <p id={`${id}-count`} className="cell-read">
          {count}
        </p>
      )}
    </>
  );
}

/** Where each place in a list has its meaning, one entry too few shifts all that follow. */
function entriesOf({ ordered, length }: Slot, note: CellNote | undefined): string | undefined {
  if (!ordered || length === undefined || !note?.read) return undefined;
  const count = note.read.split(note.read.includes(';') ? ';' : ' ').length;
  return count === length ? undefined : `${count} of ${length} entries`;
}

/** Why a cell cannot be read, or else what it lost last time. Nothing if all is well. */
export function CellIssue(props: { id: string; note?: CellNote; label?: string }): ReactNode {
  const { id, note: { issue, loss } = {}, label } = props;
  if (!issue && !loss) return null;
  return (
    <p id={`${id}-note`} className={issue ? 'cell-issue' : 'cell-issue lost'}>
      {issue ? <CircleAlert /> : <X />}
      <span>
        {label && <b>{label}: </b>}
        {issue ?? `${loss?.message} (Last attempt)`}
      </span>
    </p>
  );
}
