import { type ReactNode, useMemo } from 'react';
import type { Grade, Sheet } from '../api/types';
import { formatPercent } from '../ui/format';
import { Notice } from '../ui/notice';
import type { Reading } from './answer';
import { describeCause, markOfWholeAnswer } from './explanations';
import { lineBankOf } from './lines/line-bank';
import { LineFeedback } from './lines/line-text';
import './styles/marks.css';
import { type MarkedLine, linesOf } from './marked-lines';
import { MatrixHeading } from './matrix-heading';
import { Pager, usePaging } from '../ui/pager';
import { SheetFrame, SheetTable, TextCell, widthOf, WrittenField } from './table-parts';
import { losesCredit } from './loses-credit';
import { type Mark, VerdictLabel } from './verdicts';

interface Props {
  sheet: Sheet;
  reading: Reading;
  /** The grade is null or incomplete where the set's feedback level hides marks. */
  grade: Grade | null;
}

export function MarkedAnswer({ sheet, reading, grade }: Props): ReactNode {
  const lines = useMemo(() => linesOf(sheet, reading, grade), [sheet, reading, grade]);
  const firstMistake = lines.findIndex(({ mark }) => mark && losesCredit(mark));
  const paging = usePaging(lines.length, firstMistake);
  const hasMarks = lines.some(({ mark }) => mark);
  const label = hasMarks ? 'Marked table' : 'Table as handed in';
  const whole = markOfWholeAnswer(grade);
  const explain: Explain = ({ verdict, message }, row) => {
    if (whole && message === whole.message) return undefined;
    return message ?? (verdict === 'carried' ? describeCause(sheet, grade, row) : undefined);
  };
  return (
    <div className="stack sheet">
      {whole && <Notice tone="warning">{whole.message}</Notice>}
      {grade?.notes && (
        <Notice tone={grade.wrongRule ? 'warning' : 'plain'}>
          {grade.notes.map((note, index) => (
            <p key={index}>{note}</p>
          ))}
        </Notice>
      )}
      <Pager {...paging} />
      {sheet.columns.length > 0 && (
        <SheetFrame label={label}>
          <SheetTable
            sheet={sheet}
            label={label}
            className={hasMarks ? 'marked-table' : ''}
            lastHeading={hasMarks && 'Mark'}
            hasStart={paging.from === 0}
          >
            {lines.slice(paging.from, paging.to).map((line, offset) => (
              <Line
                key={paging.from + offset}
                sheet={sheet}
                line={line}
                hasMarks={hasMarks}
                explain={explain}
              />
            ))}
            {lines.length === 0 && (
              <tr>
                <td colSpan={sheet.columns.length + 1} className="soft">
                  No rows were written.
                </td>
              </tr>
            )}
          </SheetTable>
        </SheetFrame>
      )}
      {sheet.fields.length > 0 && (
        <dl className="sheet-fields">
          {sheet.fields.map((slot) => {
            const mark = grade?.fields[slot.key];
            return (
              <div key={slot.key} className="sheet-field" data-width={widthOf(slot)}>
                <dt>{slot.label}</dt>
                <WrittenField slot={slot} text={reading.fields[slot.key]} mark={mark} />
                {mark && (
                  <dd className="field-mark">
                    <VerdictLabel
                      verdict={mark.verdict}
                      word={whole && mark.code === whole.code ? 'No marks' : undefined}
                    />
                    <p>{explain(mark)}</p>
                  </dd>
                )}
              </div>
            );
          })}
        </dl>
      )}
      {grade?.explanation && (
        <Notice tone="plain">
          <strong>Why this is marked {formatPercent(grade.score)}</strong>
          <p>{grade.explanation.join(' ')}</p>
        </Notice>
      )}
    </div>
  );
}

type Explain = (mark: Mark, row?: number) => string | undefined;

function Line(props: {
  sheet: Sheet;
  line: MarkedLine;
  hasMarks: boolean;
  explain: Explain;
}): ReactNode {
  const { sheet, line, hasMarks, explain } = props;
  const { number, cells, mark } = line;
  const reasons = mark ? reasonsOf(sheet, mark, explain) : [];
  return (
    <>
      <MatrixHeading sheet={sheet} row={(mark?.row ?? number ?? 0) - 1} hasLastColumn={hasMarks} />
      <tr data-verdict={mark?.verdict}>
        <th scope="row" className="row-number">
          {number ?? (
            <>
              <span aria-hidden="true">–</span>
              <span className="visually-hidden">Not written</span>
            </>
          )}
        </th>
        {sheet.columns.map((slot) => (
          <TextCell
            key={slot.key}
            slot={slot}
            row={(mark?.row ?? number ?? 0) - 1}
            text={cells[slot.key]}
            given={slot.given}
            mark={mark?.cells[slot.key]}
            truncates
          />
        ))}
        {hasMarks && (
          <td className="last-column">
            {mark && (
              <div className="row-mark">
                <VerdictLabel verdict={mark.verdict} />
              </div>
            )}
          </td>
        )}
      </tr>
      {reasons.length > 0 && (
        <tr className="note-row">
          <td className="row-number" />
          <td colSpan={sheet.columns.length + 1}>{reasons}</td>
        </tr>
      )}
    </>
  );
}

/** Explains the marks of a row. An explanation that several cells share is shown once. */
function reasonsOf(sheet: Sheet, mark: Grade['rows'][number], explain: Explain): ReactNode[] {
  const bank = lineBankOf(sheet);
  const lineMark = bank && mark.cells[bank.key];
  const onLine = lineMark?.message && explain(lineMark);
  if (bank && onLine) return [<LineFeedback key="line" bank={bank} text={onLine} />];
  const isLost = losesCredit(mark);
  const labels = new Map<string, string[]>();
  for (const { key, label } of sheet.columns) {
    const cell = mark.cells[key];
    const reason = cell && (!isLost || cell.message) && explain(cell, mark.row);
    if (reason) labels.set(reason, [...(labels.get(reason) ?? []), label]);
  }
  // Most rows of a matrix only copy the one before, and the sheet says that these earn nothing.
  if (mark.optional && !sheet.startMatrix)
    labels.set('This row was not needed. It does not change your score.', []);
  const asked = Object.keys(mark.cells).length;
  return [...labels].map(([reason, names]) => (
    <p key={reason} className={isLost ? undefined : 'soft'}>
      {isLost && names.length > 0 && names.length < asked && <b>{names.join(', ')}: </b>}
      {reason}
    </p>
  ));
}
