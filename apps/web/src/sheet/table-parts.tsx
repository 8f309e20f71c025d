import type { ReactNode } from 'react';
import type { Sheet } from '../api/types';
import { type Slot, isList } from './answer';
import './sheet.css';

const MAX_UNTRUNCATED_LENGTH = 300;
const PREVIEW_LENGTH = 80;

export function widthOf(slot: Slot): 'wide' | 'middling' | undefined {
  if (isList(slot)) return (slot.length ?? Infinity) > 3 ? 'wide' : 'middling';
  return slot.type === 'code' ? 'middling' : undefined;
}

/** A column's share of the width. It ignores the answer, so columns do not move during typing. */
function shareOf(slot: Slot): number {
  return slot.given ? 0.6 : { wide: 3, middling: 1.5, narrow: 1 }[widthOf(slot) ?? 'narrow'];
}

interface Props {
  sheet: Sheet;
  label: string;
  className: string;
  /** The heading of a last column that is not the sheet's. */
  lastHeading?: ReactNode;
  /** Whether to show the starting row. It is false on the later pages of a long table. */
  hasStart?: boolean;
  children: ReactNode;
}

/** The headings and starting row that the editable, marked and printed tables all share. */
export function SheetTable(props: Props): ReactNode {
  const { sheet, label, className, lastHeading, hasStart = true, children } = props;
  const shares = sheet.columns.reduce((total, slot) => total + shareOf(slot), 0);
  return (
    <table className={`sheet-table ${className}`} aria-label={label}>
      <thead>
        <tr>
          <th scope="col" className="row-number">
            Row
          </th>
          {sheet.columns.map((slot) => (
            <th key={slot.key} scope="col" style={{ width: `${(100 * shareOf(slot)) / shares}%` }}>
              {slot.label}
            </th>
          ))}
          {lastHeading && (
            <th scope="col" className="last-column">
              {lastHeading}
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {sheet.start && hasStart && (
          <tr className="start-row">
            <th scope="row" className="row-number">
              Start
            </th>
            {sheet.columns.map(({ key }) => (
              <TextCell key={key} text={sheet.start?.[key]} given />
            ))}
            {lastHeading && <td className="last-column" />}
          </tr>
        )}
        {children}
      </tbody>
    </table>
  );
}

export function TextCell({ text, given }: { text?: string; given?: boolean }): ReactNode {
  return <td className={given ? 'entry given' : 'entry'}>{text}</td>;
}

/** Shows only the start of a very long entry on screen, until the reader asks for the rest. */
export function TruncatedText({ text = '' }: { text?: string }): ReactNode {
  if (text.length <= MAX_UNTRUNCATED_LENGTH) return text;
  return (
    <details className="long-entry">
      <summary>
        <span className="opening">
          {text.slice(0, PREVIEW_LENGTH).replace(/ \S*$/, '')} … <b>Show all</b>
        </span>
        <b className="hide">Show less</b>
      </summary>
      {text}
    </details>
  );
}

/** Lets a table that does not fit scroll sideways, by keyboard too. */
export function SheetFrame({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="sheet-frame" role="group" aria-label={`${label}, scrollable`} tabIndex={0}>
      {children}
    </div>
  );
}
