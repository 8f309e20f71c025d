import { Lock, Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted, formatPercent } from '../ui/format';
import { Badge } from '../ui/notice';
import { Time } from '../ui/time';
import type { SetWork } from './queries';
import { type Terms, lateSteps } from './terms';

/** A set's times as they stand for this student, in their own time zone. */
export function Deadline({ set }: { set: SetWork }): ReactNode {
  const { terms } = set;
  const excuse = set.excused && (
    <p className="small">
      <Badge tone="info">Excused</Badge> This set does not count towards your grade.
    </p>
  );
  if (terms.paperOnly) {
    return (
      <div className="stack tight deadline">
        <div className="row">
          <Badge>On paper</Badge>
          {terms.solutionsOut && <Badge tone="good">Solutions are out</Badge>}
        </div>
        {excuse}
      </div>
    );
  }
  const { clock } = terms;
  const steps = terms.phase === 'closed' || clock?.startedAt ? [] : lateSteps(terms);
  return (
    <div className="stack tight deadline">
      <div className="row">
        {set.practice && <Badge tone="info">Practice</Badge>}
        {clock && (
          <Badge tone="info" icon={Timer}>
            {counted(clock.minutes, 'minute')}
          </Badge>
        )}
        {terms.phase === 'late' && <Badge tone="warning">Past due</Badge>}
        {terms.phase === 'closed' && <Badge icon={Lock}>Closed</Badge>}
        {terms.extended && <Badge tone="info">Extension</Badge>}
        <span>
          <Times terms={terms} />
        </span>
        {terms.solutionsOut && !set.practice && <Badge tone="good">Solutions are out</Badge>}
      </div>
      {excuse}
      {steps.length > 0 && (
        <p className="small">
          {clock ? 'A late start earns' : 'Late answers earn'}{' '}
          {steps.map(({ until, credit }, index) => (
            <span key={index}>
              {index > 0 && ', then '}
              {credit === 0 ? 'nothing' : credit === 1 ? 'full credit' : formatPercent(credit)}
              {until && (
                <>
                  {' '}
                  until <Time at={until} />
                </>
              )}
            </span>
          ))}
          .
        </p>
      )}
      {terms.phase === 'closed' && !terms.solutionsOut && terms.solutionsAt && (
        <p className="small">
          Solutions come out <Time at={terms.solutionsAt} />.
        </p>
      )}
    </div>
  );
}

function Times({ terms: { phase, opensAt, dueAt, closesAt, clock } }: { terms: Terms }): ReactNode {
  if (phase === 'closed' && closesAt) return <Time at={closesAt} />;
  if (clock?.endsAt)
    return (
      <>
        Your time ends <Time at={clock.endsAt} />
      </>
    );
  const end = dueAt ?? closesAt;
  return (
    <>
      {phase === 'not-open' && opensAt && (
        <>
          Opens <Time at={opensAt} /> ·{' '}
        </>
      )}
      {end ? (
        <>
          {phase === 'late' ? 'Was due' : 'Due'} <Time at={end} />
        </>
      ) : (
        'No deadline'
      )}
    </>
  );
}
