import { ArrowUp, ChevronLeft, ChevronRight } from 'lucide-react';
import { Fragment, type ReactNode, useState } from 'react';
import type { Sheet, Solution } from '../api/types';
import { type Comparison, Parting, labelOfRow } from '../help/parting';
import { Figures, Picture } from '../pictures';
import { Prose } from '../pictures/prose-figure';
import type { PictureData } from '../pictures/types';
import { Button } from '../ui/button';
import { Badge } from '../ui/notice';
import { type TypedAnswer, givenCellsAt } from './answer';
import { pagingAt } from '../ui/pager';
import { answerLabel, lineBankOf } from './lines/line-bank';
import { MatrixHeading } from './matrix-heading';
import { ReadOnlyFields } from './read-only-table';
import { SheetFrame, SheetTable, TextCell } from './table-parts';
import './styles/walkthrough.css';

interface Props {
  sheet: Sheet;
  solution: Solution;
  /**
   * One frame for the start, then one for each row. It is empty if the problem is too large to
   * draw.
   */
  frames: readonly { pictures: readonly PictureData[] }[];
  /** The student's own table, to set beside the solution: `fromReading` gives it. */
  own?: TypedAnswer;
  /** Where `own` parts from the solution. */
  comparison?: Comparison | undefined;
}

export function Walkthrough({ sheet, solution, frames, own, comparison }: Props): ReactNode {
  // A sheet that asks for no table has no rows, but its solution still has steps.
  const last = Math.max(solution.answer.rows.length, solution.steps.length);
  const [step, setStep] = useState(0);
  const go = (to: number): void => setStep(Math.max(0, Math.min(last, to)));
  const isEnd = step === last;
  const drawn = frames[step]?.pictures ?? [];
  // A grid needs the width that the tables have.
  const grids = drawn.filter(({ type }) => type === 'grid');
  const pictures = drawn.filter(({ type }) => type !== 'grid');
  const reason = step === 0 ? 'This is where the work starts.' : solution.steps[step - 1];
  return (
    <div className="stack walkthrough">
      {comparison && <Parting sheet={sheet} comparison={comparison} onShowRow={go} />}
      <div className="row walk-controls">
        <Button icon={ChevronLeft} aria-label="Previous step" onClick={() => go(step - 1)} />
        <input
          type="range"
          aria-label="Step"
          aria-valuetext={step === 0 ? 'The start' : `Step ${step} of ${last}`}
          max={last}
          value={step}
          onChange={({ target }) => go(target.valueAsNumber)}
        />
        <Button look={isEnd ? undefined : 'primary'} onClick={() => go(step + 1)}>
          Next step <ChevronRight />
        </Button>
        <Button look="quiet" onClick={() => go(isEnd ? 0 : last)}>
          {isEnd ? 'Start again' : 'Show all'}
        </Button>
      </div>
      <p className="walk-reason" role="status">
        <b>{step === 0 ? 'Start.' : `Step ${step} of ${last}.`}</b> {reason}
      </p>
      <div className="walk-stage">
        {pictures.length > 0 && (
          <div className="pictures">
            {pictures.map((picture, index) => (
              <Picture key={index} picture={picture} />
            ))}
          </div>
        )}
        <div className="walk-tables">
          {grids.map((grid, index) => (
            <Picture key={index} picture={grid} />
          ))}
          <Steps
            title="The solution"
            answer={solution.answer}
            hidesLaterRows
            sheet={sheet}
            step={step}
            isEnd={isEnd}
          />
          {own && (
            <Steps
              title={answerLabel(sheet)}
              answer={own}
              comparison={comparison}
              sheet={sheet}
              step={step}
              isEnd={isEnd}
            />
          )}
        </div>
      </div>
      {isEnd && (
        <div className="stack">
          {solution.notes.map((note, index) => (
            <Prose key={index} text={note} form={lineBankOf(sheet)?.figure.prose} />
          ))}
          {frames.length === 0 && <Figures figures={solution.figures} />}
        </div>
      )}
      {own && !comparison && sheet.columns.length > 0 && (
        <p className="soft small">Where there is a tie or a choice, other rows are right too.</p>
      )}
    </div>
  );
}

interface StepsProps {
  title: string;
  sheet: Sheet;
  answer: TypedAnswer;
  step: number;
  isEnd: boolean;
  /** Leaves the rows after the current step blank. */
  hidesLaterRows?: boolean;
  comparison?: Comparison | undefined;
}

function Steps(props: StepsProps): ReactNode {
  const { title, sheet, answer, step, isEnd, hidesLaterRows, comparison } = props;
  const { from, to } = pagingAt(answer.rows.length, step - 1, () => undefined);
  return (
    <div className="stack tight sheet">
      <strong>{title}</strong>
      {sheet.columns.length > 0 && (
        <SheetFrame label={title}>
          <SheetTable sheet={sheet} label={title} className="walk-table" hasStart={from === 0}>
            {answer.rows.slice(from, to).map((cells, offset) => {
              const number = from + offset + 1;
              const shown =
                hidesLaterRows && number > step ? givenCellsAt(sheet, number - 1) : cells;
              const label = labelOfRow(comparison, number);
              return (
                <Fragment key={number}>
                  <MatrixHeading sheet={sheet} row={number - 1} />
                  <tr aria-current={number === step ? 'step' : undefined}>
                    <th scope="row" className="row-number">
                      {number}
                    </th>
                    {sheet.columns.map((slot) => (
                      <TextCell
                        key={slot.key}
                        slot={slot}
                        row={number - 1}
                        text={shown[slot.key]}
                        truncates
                      />
                    ))}
                  </tr>
                  {label && (
                    <tr className="walk-label">
                      <td colSpan={sheet.columns.length + 1}>
                        <Badge tone={label.tone} icon={ArrowUp}>
                          {label.text}
                        </Badge>
                      </td>
                    </tr>
                  )}
                </Fragment>
              );
            })}
          </SheetTable>
        </SheetFrame>
      )}
      <ReadOnlyFields sheet={sheet} fields={hidesLaterRows && !isEnd ? {} : answer.fields} />
    </div>
  );
}
