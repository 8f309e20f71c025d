import { type ReactNode, createContext, use } from 'react';
import type { Sheet } from '../api/types';
import { type Slot, isList } from './answer';
import { BoxHeadings, WrittenBoxes } from './box-row';
import { boxCount, toBoxes } from './boxes';
import { type LineBank, lineBankOf } from './lines/line-bank';
import { LineText } from './lines/line-text';
import { MatrixHeading } from './matrix-heading';
import './sheet.css';
import { type Mark, toneOf } from './verdicts';

const MAX_UNTRUNCATED_LENGTH = 300;
const PREVIEW_LENGTH = 80;

/** The lines that the letters in a table stand for, if its sheet has any. */
const Lines = createContext<LineBank | undefined>(undefined);

export function widthOf(slot: Slot): 'boxes' | 'wide' | 'middling' | undefined {
  if (slot.headings) return 'boxes';
  if (isList(slot)) return (slot.length ?? Infinity) > 3 ? 'wide' : 'middling';
  return slot.type === 'code' ? 'middling' : undefined;
}

/** A column's share of the width. It ignores the answer, so columns do not move during typing. */
function shareOf(slot: Slot): number {
  const boxes = 0.7 * boxCount(slot);
  return slot.given ? 0.6 : { boxes, wide: 3, middling: 1.5, narrow: 1 }[widthOf(slot) ?? 'narrow'];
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
    <table
      className={`sheet-table ${className}`}
      aria-label={label}
      data-matrices={sheet.startMatrix && true}
      data-boxes={sheet.columns.some(({ headings }) => headings) || undefined}
    >
      <thead>
        <tr>
          <th scope="col" className="row-number">
            Row
          </th>
          {sheet.columns.map((slot) => (
            <th
              key={slot.key}
              scope="col"
              className={slot.headings && 'has-boxes'}
              style={{ width: `${(100 * shareOf(slot)) / shares}%` }}
            >
              {slot.label}
              {!sheet.startMatrix && <BoxHeadings slot={slot} />}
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
        {hasStart && sheet.startMatrix && (
          <MatrixHeading sheet={sheet} row="start" hasLastColumn={!!lastHeading} />
        )}
        {hasStart &&
          (sheet.startMatrix ?? (sheet.start ? [sheet.start] : [])).map((cells, index) => (
            <tr key={index} className="start-row">
              <th scope="row" className="row-number">
                {sheet.startMatrix ? <span className="visually-hidden">Start</span> : 'Start'}
              </th>
              {sheet.columns.map((slot) => (
                <TextCell key={slot.key} slot={slot} text={cells[slot.key]} given />
              ))}
              {lastHeading && <td className="last-column" />}
            </tr>
          ))}
        <Lines value={lineBankOf(sheet)}>{children}</Lines>
      </tbody>
    </table>
  );
}

interface TextProps {
  slot: Slot;
  /** The index of its row, unless it is a field or in the starting row. */
  row?: number;
  text?: string;
  given?: boolean;
  mark?: Mark;
  /** Whether a very long text is cut short until the reader asks for the rest. */
  truncates?: boolean;
}

/** A cell that cannot be edited. */
export function TextCell({ slot, row, text, given, mark, truncates }: TextProps): ReactNode {
  const bank = use(Lines);
  const line = bank?.key === slot.key && text && <LineText bank={bank} letter={text} />;
  const entries = toBoxes(text, boxCount(slot, row));
  return (
    <td
      className={`entry${given ? ' given' : ''}${entries ? ' has-boxes' : ''}`}
      data-tone={entries && mark?.entries ? undefined : toneOf(mark)}
    >
      {entries && <WrittenBoxes slot={slot} entries={entries} mark={mark} />}
      {!entries && (line || (truncates ? <TruncatedText text={text} /> : text))}
    </td>
  );
}

/** The value of a field that cannot be edited. */
export function WrittenField({ slot, text, mark }: TextProps): ReactNode {
  const entries = toBoxes(text, boxCount(slot));
  return (
    <dd
      className={`entry written${entries ? ' has-boxes' : ''}`}
      data-tone={entries && mark?.entries ? undefined : toneOf(mark)}
    >
      {entries && <BoxHeadings slot={slot} />}
      {entries ? <WrittenBoxes slot={slot} entries={entries} mark={mark} /> : text}
    </dd>
  );
}

/** Shows only the start of a very long entry on screen, until the reader asks for the rest. */
function TruncatedText({ text = '' }: { text?: string }): ReactNode {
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
