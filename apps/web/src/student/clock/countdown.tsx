import { Timer } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { counted, formatDuration } from '../../ui/format';
import type { SetWork } from '../queries';
import { flushDrafts } from '../use-draft';
import { useSecondsLeft } from './use-clock';

/** Screen readers are told when less than each of these many minutes is left. */
const WARNING_MINUTES = [1, 5];
const LAST_SECONDS = 10;

/** It shows nothing once the time is up, but goes on listening for extra time. */
export function Countdown({ set }: { set: SetWork }): ReactNode {
  const left = useSecondsLeft(set);
  // A draft is usually saved when typing pauses, and near the end it may never pause.
  useEffect(() => {
    if (left <= LAST_SECONDS || left % LAST_SECONDS === 0) flushDrafts();
  }, [left]);
  if (set.terms.phase === 'closed') return null;
  const warning = WARNING_MINUTES.find((minutes) => left < minutes * 60);
  return (
    <div className="countdown" data-warning={warning}>
      <Timer />
      <span role="timer" aria-label="Time left">
        {formatDuration(left)}
      </span>
      left
      <span role="status" className="visually-hidden">
        {warning && `Less than ${counted(warning, 'minute')} left.`}
      </span>
    </div>
  );
}
