import { type ReactNode, useState } from 'react';
import { NumbersPicker, useVariant } from '../sheet/numbers-picker';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { CorrectionNotice, OldProblemNotice } from './correction-notices';
import { NewNumbersButton, ShowNewNumbers } from './new-numbers-button';
import { ProblemSheet } from './problem-sheet';
import type { SetWork, Variant } from './queries';

/**
 * One problem, with the student's current numbers or with earlier ones. When an answer brings new
 * numbers, the page stays on the old ones, so that the student first reads that answer's feedback.
 */
export function ProblemNumbers({ set, current }: { set: SetWork; current: Variant }): ReactNode {
  const [chosenId, setChosenId] = useState(current.id);
  const chosen = useVariant(chosenId, current);
  const isCorrected = (chosen.data?.revision ?? current.revision) < current.revision;
  // In practice the student asks for new numbers, and expects to see them at once.
  if (set.practice && chosen.data && chosenId !== current.id && !isCorrected)
    setChosenId(current.id);
  return (
    <ShowNewNumbers value={{ show: () => setChosenId(current.id), isCorrected }}>
      <Loaded query={chosen}>
        {(variant) => (
          <ProblemSheet key={variant.id} set={set} variant={variant}>
            {(!set.practice || current.revision > 0) && (
              <NumbersPicker current={current} shownId={chosenId} onChange={setChosenId} />
            )}
            {chosenId === current.id && <CorrectionNotice set={set} variant={current} />}
            {isCorrected && <OldProblemNotice old={variant} current={current} />}
            {chosenId !== current.id && !isCorrected && (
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
