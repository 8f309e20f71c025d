import { Plus } from 'lucide-react';
import { type ReactNode, type Ref, useImperativeHandle, useMemo } from 'react';
import { Button } from '../ui/button';
import type { Reading } from './answer';
import { BoxHeadings } from './box-row';
import { CellInput, CellIssue } from './cell-input';
import { type Attempt, cellNotesOf, notesOf } from './cell-notes';
import { GridRow } from './grid-row';
import { Notice } from '../ui/notice';
import { Pager } from '../ui/pager';
import { SheetTable, widthOf } from './table-parts';
import { type GridActions, type GridProps, useGrid } from './use-grid';

export interface GridHandle {
  /** Moves the cursor to the first cell that could not be read. */
  focusIssue: (reading: Reading) => void;
  focus: GridActions['focus'];
}

interface Props extends GridProps {
  /** How the server read `toRequest(answer)`. */
  reading?: Reading;
  /** The last attempt. Its explanations stay beside the cells that have not been changed since. */
  attempt?: Attempt;
  ref?: Ref<GridHandle>;
}

export function AnswerGrid({ reading, attempt, ref, ...props }: Props): ReactNode {
  const { sheet, answer, onChange } = props;
  const { actions, paging, change } = useGrid(props);
  const notes = useMemo(() => notesOf(reading, attempt), [reading, attempt]);
  const before = change?.before;

  useImperativeHandle(ref, () => ({
    focus: actions.focus,
    focusIssue: ({ issues, startRow = 0 }) => {
      const issue = issues.find(({ column, field }) => column ?? field);
      const column = sheet.columns.findIndex(({ key }) => key === issue?.column);
      const field = sheet.fields.findIndex(({ key }) => key === issue?.field);
      if (issue?.row === undefined) document.getElementById(actions.fieldId(field))?.focus();
      else actions.focus({ row: issue.row + startRow - 1, column });
    },
  }));

  return (
    <div className="stack sheet">
      <Pager {...paging} />
      {sheet.columns.length > 0 && (
        <div className="sheet-frame">
          <SheetTable
            sheet={sheet}
            label="Your table"
            className="answer-grid"
            lastHeading={<span className="visually-hidden">Row tools</span>}
            hasStart={paging.from === 0}
          >
            {answer.rows.slice(paging.from, paging.to).map((cells, offset) => {
              const row = paging.from + offset;
              return (
                <GridRow
                  key={row}
                  sheet={sheet}
                  row={row}
                  cells={cells}
                  actions={actions}
                  notes={notes.rows.get(row)}
                  repeatsStart={notes.start === row}
                />
              );
            })}
          </SheetTable>
        </div>
      )}
      {cellNotesOf(notes).some(({ follows }) => follows) && (
        <Notice tone="warning">
          The yellow cells follow from your earlier mistake. When you fix the mistake, work them out
          again too.
        </Notice>
      )}
      <div className="row grid-foot">
        {sheet.rows === null && (
          <Button small icon={Plus} onClick={() => actions.insert(answer.rows.length)}>
            Add a row
          </Button>
        )}
        <span role="status" className="soft small">
          {change?.text}
        </span>
        {sheet.rows === null && !change && (
          <span className="soft small">You may leave rows empty at the end.</span>
        )}
        {before && (
          <Button small onClick={() => onChange(before)}>
            Undo
          </Button>
        )}
      </div>
      {sheet.fields.length > 0 && (
        <div className="sheet-fields">
          {sheet.fields.map((slot, index) => {
            const id = actions.fieldId(index);
            const note = notes.fields[slot.key];
            return (
              <div key={slot.key} className="sheet-field" data-width={widthOf(slot)}>
                <label htmlFor={id}>{slot.label}</label>
                <BoxHeadings slot={slot} />
                <CellInput
                  id={id}
                  slot={slot}
                  note={note}
                  value={answer.fields[slot.key] ?? ''}
                  onText={(text) =>
                    onChange({ ...answer, fields: { ...answer.fields, [slot.key]: text } })
                  }
                  onKeyDown={(event) => actions.pressInField(event, index)}
                />
                <CellIssue id={id} note={note} />
              </div>
            );
          })}
        </div>
      )}
    </div>
  );
}
