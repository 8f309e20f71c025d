import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useAction } from '../api/queries';
import type { Schemas } from '../api/types';
import { useCourse } from '../course/course';
import { UnlessArchived } from '../course/unless-archived';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { ErrorNotice, Notice } from '../ui/notice';
import { NEW_TERM_EFFECTS } from './new-term';
import type { Assignment } from './sections';

type Warning = Schemas['LmsWarning'];
type Action = Schemas['LmsAction'];

interface Choice {
  label: string;
  /** What the action does, if it changes the LMS in a way that should be confirmed. */
  effect?: string;
}

const CHOICES: Record<Action, Choice> = {
  resend: { label: "Send Stepmark's grades" },
  keep: { label: "Keep the LMS's" },
  retry: { label: 'Try again now' },
  'make-column': { label: 'Make a column' },
  forget: { label: 'Forget this assignment' },
  'turn-off': {
    label: 'Send no grades here',
    effect:
      'The grades that Stepmark sent are taken out of this column, and no more are sent. Its link still opens the problem set.',
  },
  'new-term': { label: 'Start a new term', effect: NEW_TERM_EFFECTS },
};

/** Where an action means something more exact for one warning. */
const PARTICULAR: Partial<Record<`${Warning['code']} ${Action}`, Partial<Choice>>> = {
  'changed resend': {
    effect:
      "Stepmark's grades replace these in the LMS. Where a student has none in Stepmark, the grade is cleared.",
  },
  'emptied resend': { effect: 'These students get their grades back, which ends any excuse.' },
  'grades-gone resend': {
    label: 'Same term: send them again',
    effect: 'Every student who is still in the LMS course gets their grade from this course back.',
  },
  'late resend': { label: 'Send them as on time' },
  'doubled keep': { label: 'Keep both' },
  'other-maximum keep': { label: 'That is meant' },
  'unread keep': { label: 'Accept' },
};

/** Each thing that is wrong with an assignment's column, with the actions that resolve it. */
export function Warnings({ assignment }: { assignment: Assignment }): ReactNode {
  return assignment.warnings.map((warning) => (
    <WarningNotice key={warning.code} assignmentId={assignment.id} warning={warning} />
  ));
}

function WarningNotice({
  assignmentId,
  warning: { code, message, actions },
}: {
  assignmentId: string;
  warning: Warning;
}): ReactNode {
  const params = { path: { courseId: useCourse().id, assignmentId } };
  const [confirming, setConfirming] = useState<Action>();
  const send = (action: Action): Promise<unknown> =>
    api.POST('/courses/{courseId}/lms/assignments/{assignmentId}/resolve', {
      params,
      body: { warning: code, action },
    });
  const resolve = useAction(send);
  const choiceOf = (action: Action): Choice => ({
    ...CHOICES[action],
    ...PARTICULAR[`${code} ${action}`],
  });
  return (
    <>
      <Notice tone="warning">
        <p className="as-typed">{message}</p>
        <UnlessArchived>
          <div className="row">
            {actions.map((action) => (
              <Button
                key={action}
                small
                busy={resolve.isPending && resolve.variables === action}
                onClick={() => (choiceOf(action).effect ? setConfirming : resolve.mutate)(action)}
              >
                {choiceOf(action).label}
              </Button>
            ))}
          </div>
        </UnlessArchived>
      </Notice>
      <ErrorNotice error={resolve.error} />
      {confirming && (
        <FormDialog
          title={`${choiceOf(confirming).label}?`}
          submit="Confirm"
          act={() => send(confirming)}
          onClose={() => setConfirming(undefined)}
        >
          <p>{choiceOf(confirming).effect}</p>
        </FormDialog>
      )}
    </>
  );
}
