import type { CSSProperties, ReactNode } from 'react';
import type { Slot } from './answer';
import { boxName } from './boxes';
import { type Mark, VERDICTS } from './verdicts';

const NARROWEST_BOX = 2;
const WIDEST_BOX = 12;

interface Props {
  slot: Slot;
  /** The text in the boxes. The longest decides how narrow they may be. */
  entries: readonly string[];
  className?: string;
  children: ReactNode;
}

/** Every row divides its cell equally among the slot's headings, so the boxes line up. */
export function BoxRow({ slot, entries, className = '', children }: Props): ReactNode {
  const longest = Math.max(NARROWEST_BOX, ...entries.map(({ length }) => length));
  const style = { '--boxes': slot.headings?.length, '--letters': Math.min(longest, WIDEST_BOX) };
  return (
    <div
      className={`boxes ${className}`}
      style={style as CSSProperties}
      data-short={entries.length < (slot.headings?.length ?? 0) || undefined}
    >
      {children}
    </div>
  );
}

export function BoxHeadings({ slot }: { slot: Slot }): ReactNode {
  if (!slot.headings) return null;
  return (
    <BoxRow slot={slot} entries={slot.headings} className="box-headings">
      {slot.headings.map((heading, box) => (
        <span key={box} aria-hidden="true">
          {heading}
        </span>
      ))}
    </BoxRow>
  );
}

/** Boxes that cannot be edited, each with its own mark if the grade has one. */
export function WrittenBoxes({
  slot,
  entries,
  mark,
}: Omit<Props, 'children'> & { mark?: Mark }): ReactNode {
  return (
    <BoxRow slot={slot} entries={entries}>
      {entries.map((entry, index) => {
        const verdict = mark?.entries?.[index]?.verdict ?? 'correct';
        const { tone, word } = VERDICTS[verdict];
        return (
          <span key={index} className="entry" data-tone={verdict === 'correct' ? undefined : tone}>
            <span className="visually-hidden">{boxName(slot, index)}: </span>
            {entry}
            {verdict !== 'correct' && <span className="visually-hidden"> ({word})</span>}
          </span>
        );
      })}
    </BoxRow>
  );
}
