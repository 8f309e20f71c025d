import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { fetchAllPages, api, dataOf, saveFile } from '../api/client';
import type { Schemas, Variant } from '../api/types';
import { useCourse } from '../course/course';
import { MarkedAnswer } from '../sheet/marked-answer';
import { Button } from '../ui/button';
import { SelectField } from '../ui/fields';
import { formatPercent, formatTime } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Badge, Notice } from '../ui/notice';
import { toastError } from '../ui/toast';

type Submission = Schemas['Submission'];

/** A student's answers to one problem, one at a time: the last, unless `firstId` names another. */
export function Attempts({ variant, firstId }: { variant: Variant; firstId?: string }): ReactNode {
  const [chosenId, setChosenId] = useState(firstId);
  // Times are shown in the course's zone, so that staff can compare them with the deadline.
  const { timeZone } = useCourse();
  const path = { variantId: variant.id };
  const submissions = useQuery({
    queryKey: ['student-attempts', variant.id],
    queryFn: () =>
      fetchAllPages((query) =>
        api.GET('/variants/{variantId}/submissions', { params: { path, query } }),
      ),
  });
  return (
    <Loaded query={submissions}>
      {(list) => {
        const shown = list.find(({ id }) => id === chosenId) ?? list.at(-1);
        if (!shown) return <p className="soft">Nothing has been handed in.</p>;
        const params = { path: { submissionId: shown.id } };
        const download = (): Promise<void> =>
          saveFile(api.GET('/submissions/{submissionId}/file', { params, parseAs: 'blob' }));
        return (
          <div className="stack">
            <div className="row apart bottom">
              {list.length > 1 ? (
                <SelectField
                  label="Attempt"
                  options={list.map((one) => [one.id, describe(one, timeZone)])}
                  value={shown.id}
                  onChange={setChosenId}
                />
              ) : (
                <p>{describe(shown, timeZone)}</p>
              )}
              <div className="row">
                {shown.enteredBy !== null && <Badge>Entered by {shown.enteredBy}</Badge>}
                {shown.late && (
                  <Badge tone="warning">Late: {formatPercent(shown.credit)} credit</Badge>
                )}
                {!shown.late && shown.credit < 1 && (
                  <Badge>{formatPercent(shown.credit)} credit</Badge>
                )}
                {shown.automatic && <Badge tone="info">Handed in when time ran out</Badge>}
                <Button
                  small
                  look="quiet"
                  icon={Download}
                  onClick={() => void download().catch(toastError)}
                >
                  As handed in
                </Button>
              </div>
            </div>
            <Attempt variant={variant} submission={shown} />
          </div>
        );
      }}
    </Loaded>
  );
}

function describe({ attempt, grade, receivedAt }: Submission, zone: string): string {
  const what = grade ? `Attempt ${attempt} · ${formatPercent(grade.score)}` : 'Not scored';
  return `${what} · ${formatTime(receivedAt, zone)}`;
}

function Attempt({ variant, submission }: { variant: Variant; submission: Submission }): ReactNode {
  const params = { path: { submissionId: submission.id } };
  const details = useQuery({
    queryKey: ['student-attempt', submission.id],
    queryFn: () =>
      Promise.all([
        dataOf(api.GET('/submissions/{submissionId}/reading', { params })),
        dataOf(api.GET('/submissions/{submissionId}/history', { params })),
      ]),
  });
  return (
    <>
      {submission.status === 'unscored' && (
        <Notice tone="warning">
          The grader failed on this answer, which cost no attempt: {submission.fault}
        </Notice>
      )}
      <Loaded query={details}>
        {([reading, history]) => (
          <>
            <MarkedAnswer
              key={submission.id}
              sheet={variant.sheet}
              reading={reading}
              grade={submission.grade}
            />
            {history.items.map(({ regradeId, replacedAt, grade }) => (
              <p key={regradeId} className="soft small">
                Regraded {formatTime(replacedAt)}. It scored {formatPercent(grade?.score ?? 0)}{' '}
                before.
              </p>
            ))}
          </>
        )}
      </Loaded>
    </>
  );
}
