import type { ReactNode } from 'react';
import { counted } from '../ui/format';
import { Badge, Notice } from '../ui/notice';
import { Time } from '../ui/time';
import type { Endpoint } from './endpoint';

const STOPPED = {
  instructor: 'This endpoint is off.',
  gone: 'Stepmark turned this endpoint off, because its receiver said that it is gone.',
  failing: 'Stepmark turned this endpoint off, because nothing got through for three days.',
};

export function EndpointBadges({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const { disabledBy, problem, pending, failed } = endpoint;
  return (
    <div className="row">
      {disabledBy ? (
        <Badge tone={disabledBy === 'instructor' ? 'plain' : 'bad'}>Off</Badge>
      ) : (
        <Badge tone={problem ? 'warning' : 'good'}>{problem ? 'Failing' : 'On'}</Badge>
      )}
      {pending > 0 && <Badge>{counted(pending, 'event')} waiting</Badge>}
      {failed > 0 && <Badge tone="bad">{counted(failed, 'event')} failed</Badge>}
    </div>
  );
}

/** Explains why an endpoint is off or failing. It renders nothing for one that works. */
export function EndpointWarning({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const { disabledBy, problem, failingSince, pausedUntil } = endpoint;
  if (!disabledBy && !problem) return null;
  return (
    <Notice tone={disabledBy === 'instructor' ? 'info' : 'warning'}>
      {disabledBy && (
        <p>{STOPPED[disabledBy]} Its events are kept, and can be sent once it is on again.</p>
      )}
      {problem && <p className="as-typed">{problem}</p>}
      {!disabledBy && failingSince && (
        <p>
          Nothing has got through since <Time at={failingSince} />.
          {pausedUntil && (
            <>
              {' '}
              Sending is paused until <Time at={pausedUntil} />.
            </>
          )}
        </p>
      )}
    </Notice>
  );
}
