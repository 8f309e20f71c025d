import { CircleAlert, X } from 'lucide-react';
import { type ComponentProps, type ReactNode, useState } from 'react';
import { type Slot, isList } from './answer';
import { BoxInputs } from './box-inputs';
import { boxCount, toBoxes } from './boxes';
import { CellChooser, openChooser } from './cell-chooser';
import { type CellNote, differsFromTyped } from './cell-notes';
import { choicesOf } from './choices';

/** A cell grows with its text up to this many characters. Beyond that it scrolls. */
const MAX_GROWING_LENGTH = 1000;

interface Props extends Omit<ComponentProps<'textarea'>, 'value' | 'onChange' | 'slot'> {
  id: string;
  slot: Slot;
  /** The index of its row, unless it is a field. */
  row?: number;
  value: string;
  note: CellNote | undefined;
  onText: (text: string) => void;
}

/**
 * The input for one cell, which grows with its text. Any issue with the cell is shown by a
 * `CellIssue` with the same id.
 */
export function CellInput({ id, slot, row, value, note, onText, ...props }: Props): ReactNode {
  const read = note?.read !== undefined && differsFromTyped(value, note.read) && note.read;
  const count = entryCountWarning(
    { ...slot, length: slot.lengths?.[row ?? -1] ?? slot.length },
    note,
  );
  const describedBy = [
    read && `${id}-read`,
    count && `${id}-count`,
    (note?.issue ?? note?.mistake) && `${id}-note`,
  ];
  // A list that does not fit its boxes is edited as text, and stays so while the cursor is in it.
  const [isTypedAsText, setTypedAsText] = useState(false);
  const entries = isTypedAsText ? undefined : toBoxes(value, boxCount(slot, row));
  const choices = choicesOf(slot);
  const common = {
    id,
    rows: 1,
    cols: 1,
    'aria-invalid': note?.issue ? true : undefined,
    'aria-describedby': describedBy.filter(Boolean).join(' ') || undefined,
    autoCapitalize: 'off',
    autoComplete: 'off',
    autoCorrect: 'off',
    spellCheck: false,
    'data-follows': note?.follows && true,
    enterKeyHint: 'next' as const,
    ...props,
  };
  return (
    <>
      {entries ? (
        <BoxInputs
          {...common}
          slot={slot}
          entries={entries}
          mistake={note?.mistake}
          onText={onText}
        />
      ) : (
        <div className="cell-box" data-text={value.slice(0, MAX_GROWING_LENGTH)}>
          <textarea
            {...common}
            value={value}
            placeholder={slot.type === 'boolean' ? 'yes/no' : undefined}
            data-lost={note?.mistake && true}
            aria-multiline={isList(slot)}
            onFocus={() => setTypedAsText(slot.headings !== undefined)}
            onBlur={() => setTypedAsText(false)}
            onChange={({ target }) => onText(target.value.replace(/[\t\n]/g, ' '))}
            onKeyDown={(event) => {
              if (!event.altKey || event.key !== 'ArrowDown') return props.onKeyDown?.(event);
              event.preventDefault();
              openChooser(event.currentTarget);
            }}
          />
          {choices.length > 0 && (
            <CellChooser slot={slot} choices={choices} text={value} onText={onText} />
          )}
        </div>
      )}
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

/**
 * Returns a warning such as "4 of 5 entries" for an ordered list of the wrong length, because one
 * missing entry shifts all those after it.
 */
function entryCountWarning(
  { ordered, length }: Slot,
  note: CellNote | undefined,
): string | undefined {
  if (!ordered || length === undefined || !note?.read) return undefined;
  const count = note.read.split(note.read.includes(';') ? ';' : ' ').length;
  return count === length ? undefined : `${count} of ${length} entries`;
}

/** Says why a cell cannot be read, or else why it lost marks in the last attempt. */
export function CellIssue(props: { id: string; note?: CellNote; label?: string }): ReactNode {
  const { id, note: { issue, mistake } = {}, label } = props;
  if (!issue && !mistake) return null;
  return (
    <p id={`${id}-note`} className={issue ? 'cell-issue' : 'cell-issue lost'}>
      {issue ? <CircleAlert /> : <X />}
      <span>
        {label && <b>{label}: </b>}
        {issue ?? `${mistake?.message} (Last attempt)`}
      </span>
    </p>
  );
}
