import { Timer, TimerOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useAction } from '../../api/queries';
import { Button } from '../../ui/button';
import { counted, formatPercent } from '../../ui/format';
import { Empty, ErrorNotice, Notice } from '../../ui/notice';
import type { SetWork } from '../queries';
import type { Clock } from '../terms';
import { useSecondsLeft } from './use-clock';

export function StartCard({ set, clock }: { set: SetWork; clock: Clock }): ReactNode {
  const { id: setId, terms, problemCount, possible } = set;
  const left = useSecondsLeft(set);
  const start = useAction(() =>
    api.POST('/problem-sets/{setId}/start', { params: { path: { setId } } }),
  );
  if (terms.phase === 'closed') {
    return (
      <Empty icon={TimerOff} title="You did not start this set before it closed">
        <p>Ask your instructor if you need another date.</p>
      </Empty>
    );
  }
  return (
    <section className="card stack start-card" aria-label="Before you start">
      <h2>
        You have {counted(clock.minutes, 'minute')}
        {clock.extraMinutes > 0 && `, with ${clock.extraMinutes} extra`}
      </h2>
      <ul className="stack tight">
        <li>
          You see the {counted(problemCount, 'problem')} ({counted(possible, 'point')}) when you
          start the clock.
        </li>
        <li>The clock does not stop, even if you close this page.</li>
        <li>When the time is up, whatever is in your tables is handed in for you.</li>
      </ul>
      {left < clock.minutes * 60 && (
        <Notice tone="warning">
          The set closes soon. If you start now, you have only about{' '}
          {counted(Math.max(1, Math.floor(left / 60)), 'minute')}.
        </Notice>
      )}
      {terms.credit < 1 && (
        <Notice tone="warning">
          The deadline has passed, so your answers earn {formatPercent(terms.credit)} of their
          score.
        </Notice>
      )}
      <ErrorNotice error={start.error} />
      <div className="row">
        <Button look="primary" icon={Timer} busy={start.isPending} onClick={() => start.mutate()}>
          Start the clock
        </Button>
      </div>
    </section>
  );
}
