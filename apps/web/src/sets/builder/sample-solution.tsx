import { type ReactNode, useState } from 'react';
import { ReadOnlyTable } from '../../sheet/read-only-table';
import { Walkthrough } from '../../sheet/walkthrough';
import { Button } from '../../ui/button';
import type { Sample } from '../samples';

/** A longer solution opens as a walkthrough, which shows a page of rows at a time. */
const MAX_ROWS_SHOWN = 40;

export function SampleSolution({ sample }: { sample: Sample }): ReactNode {
  const { sheet, solution, frames } = sample;
  const isLong = solution.answer.rows.length > MAX_ROWS_SHOWN;
  const [isStepping, setStepping] = useState(isLong);
  return (
    <>
      <div className="row apart">
        <h4>Solution</h4>
        {!isLong && (
          <Button small onClick={() => setStepping(!isStepping)}>
            {isStepping
              ? `Show the whole ${sheet.columns.length > 0 ? 'table' : 'answer'}`
              : 'Step through it'}
          </Button>
        )}
      </div>
      {isStepping ? (
        <Walkthrough sheet={sheet} solution={solution} frames={frames} />
      ) : (
        <ReadOnlyTable sheet={sheet} answer={solution.answer} />
      )}
    </>
  );
}
