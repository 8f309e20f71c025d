import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { useAction } from '../../api/queries';
import type { Schemas } from '../../api/types';
import { mayEditCourse, useCourse } from '../../course/course';
import { Button } from '../../ui/button';
import { Check } from '../../ui/fields';
import { ErrorNotice, Notice } from '../../ui/notice';
import { Progress } from '../../ui/progress';
import { PointChanges, describeOutcome } from './point-changes';

/** A regrade that is running, waits for a decision, or has failed. */
export function CurrentRegrade({ regrade }: { regrade: Schemas['Regrade'] }): ReactNode {
  const mayEdit = mayEditCourse(useCourse());
  const { id: regradeId, problemSetId: setId, status, marking, carriedCredit } = regrade;
  const params = { path: { setId, regradeId } };
  const [isNeverLowerChecked, setNeverLowerChecked] = useState(true);
  const isBegun = regrade.neverLower !== null;
  const neverLower = regrade.neverLower ?? (isNeverLowerChecked && mayEdit);
  const proceed = useAction(() =>
    status === 'failed' && !isBegun
      ? api.POST('/problem-sets/{setId}/regrades', {
          params,
          body: { position: regrade.position ?? undefined, marking, carriedCredit },
        })
      : api.POST('/problem-sets/{setId}/regrades/{regradeId}/apply', {
          params,
          body: { neverLower },
        }),
  );
  const discard = useAction(() =>
    api.DELETE('/problem-sets/{setId}/regrades/{regradeId}', { params }),
  );
  return (
    <div className="card stack">
      {status === 'previewing' && (
        <Progress label="Marking the answers again, for a preview" {...regrade.progress} />
      )}
      {status === 'applying' && <Progress label="Applying the regrade" {...regrade.progress} />}
      {status === 'failed' && (
        <Notice tone="bad">
          <strong>
            {isBegun
              ? 'The regrade stopped part of the way. Try again to finish it.'
              : 'The preview failed. No grade has changed.'}
          </strong>
          <p className="as-typed">{regrade.failure}</p>
        </Notice>
      )}
      {status === 'ready' && (
        <>
          <div className="stack tight" role="status">
            <h3>Preview: no grade has changed yet</h3>
            <p>{describeOutcome({ ...regrade, neverLower })}</p>
          </div>
          {mayEdit && (
            <Check
              label="Never lower a score"
              hint="Each answer keeps its old score where that is higher."
              checked={isNeverLowerChecked}
              onChange={setNeverLowerChecked}
            />
          )}
          {regrade.changed > 0 && <PointChanges regrade={regrade} neverLower={neverLower} />}
        </>
      )}
      <ErrorNotice error={proceed.error ?? discard.error} />
      {mayEdit && status !== 'applying' && (
        <div className="row">
          {status !== 'previewing' && (
            <Button look="primary" busy={proceed.isPending} onClick={() => proceed.mutate()}>
              {status === 'ready' ? 'Apply the regrade' : 'Try again'}
            </Button>
          )}
          {!isBegun && (
            <Button busy={discard.isPending} onClick={() => discard.mutate()}>
              Discard the preview
            </Button>
          )}
        </div>
      )}
    </div>
  );
}
