import './clock.css';
import { Fragment, type ReactNode, useEffect, useRef, useState } from 'react';
import { queryClient } from '../../api/queries';
import { Notice } from '../../ui/notice';
import { Time } from '../../ui/time';
import type { SetWork } from '../queries';
import { Countdown } from './countdown';
import { StartCard } from './start-card';

/** Puts a timed set's problems behind its clock. Any other set's are shown as they are. */
export function TimedSet({ set, children }: { set: SetWork; children: ReactNode }): ReactNode {
  const { clock, phase, feedback, marksAt } = set.terms;
  const isOver = clock !== null && phase === 'closed';
  const turn = useTurn(isOver && !set.handingIn);
  if (!clock) return children;
  if (!clock.startedAt) return <StartCard set={set} clock={clock} />;
  return (
    <div className="timed-set">
      <Countdown set={set} />
      <div role="status" className="time-up">
        {isOver && (
          <Notice tone={set.handingIn ? 'warning' : 'plain'}>
            <p>
              <b>Your time is up.</b>{' '}
              {set.handingIn
                ? 'Your drafts are being handed in…'
                : 'Each problem shows what was handed in.'}{' '}
              {feedback === 'none' && marksAt && (
                <>
                  Marks are shown <Time at={marksAt} />.
                </>
              )}
            </p>
          </Notice>
        )}
      </div>
      <Fragment key={turn}>{children}</Fragment>
    </div>
  );
}

/**
 * Rises when the drafts have been handed in, or more time is given, and the page's data has been
 * loaded again. The problem is then opened anew, on its marks or on its table.
 */
function useTurn(isFinished: boolean): number {
  const [turn, setTurn] = useState(0);
  const seen = useRef(isFinished);
  useEffect(() => {
    if (seen.current === isFinished) return;
    seen.current = isFinished;
    void queryClient.invalidateQueries().then(() => setTurn((count) => count + 1));
  }, [isFinished]);
  return turn;
}
