import { type ReactNode, useState } from 'react';
import { NumbersPicker, useVariant } from '../sheet/numbers-picker';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { NewNumbersButton, ShowNewNumbers } from './new-numbers-button';
import { ProblemSheet } from './problem-sheet';
import type { SetWork, Variant } from './queries';

/**
 * One problem, with the student's current numbers or with earlier ones. When an answer brings new
 * numbers, the page stays on the old ones, so that the student first reads that answer's feedback.
 */
export function ProblemNumbers({ set, current }: { set: SetWork; current: Variant }): ReactNode {
  const [chosenId, setChosenId] = useState(current.id);
  // In practice the student asks for new numbers, and expects to see them at once.
  const shownId = set.practice ? current.id : chosenId;
  const shown = useVariant(shownId, current);
  return (
    <ShowNewNumbers value={() => setChosenId(current.id)}>
      <Loaded query={shown}>
        {(variant) => (
          <ProblemSheet key={variant.id} set={set} variant={variant}>
            {!set.practice && (
              <NumbersPicker current={current} shownId={shownId} onChange={setChosenId} />
            )}
            {shownId !== current.id && (
              <Notice>
                <p role="status">
                  <b>You have new numbers for this problem.</b> These are earlier ones. Your{' '}
                  {set.scoring === 'best' ? 'best' : 'latest'} attempt counts, whichever numbers it
                  was for.
                </p>
                <div className="row">
                  <NewNumbersButton />
                </div>
              </Notice>
            )}
          </ProblemSheet>
        )}
      </Loaded>
    </ShowNewNumbers>
  );
}
