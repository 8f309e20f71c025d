import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { ErrorNotice } from '../ui/notice';
import { type DemoRole, useDemo, useEnterDemo } from './demo';

export function DemoCard({ isAdministrator = false }: { isAdministrator?: boolean }): ReactNode {
  const demo = useDemo().data;
  const enter = useEnterDemo();
  const [isRemoving, setRemoving] = useState(false);
  if (!demo?.available) return null;

  const entering = (role: DemoRole): { busy: boolean; onClick: () => void } => ({
    busy: !enter.isIdle && !enter.isError && enter.variables === role,
    onClick: () => enter.mutate(role),
  });
  return (
    <section className="card stack">
      <h2>Try the demo</h2>
      <p className="soft">
        A course of simulated students, whose answers go through the real grader.
        {isAdministrator
          ? ' While it exists, anybody who can reach this server can enter it, and nothing else.'
          : ' It needs no account.'}
      </p>
      <div className="row">
        <Button look={isAdministrator ? undefined : 'primary'} {...entering('student')}>
          Try as a student
        </Button>
        <Button {...entering('instructor')}>Try as the instructor</Button>
        {isAdministrator && demo.exists && (
          <Button look="danger" onClick={() => setRemoving(true)}>
            Remove the demo
          </Button>
        )}
      </div>
      {enter.isPending && !demo.exists && (
        <p role="status" className="soft small">
          Setting the course up. This takes a few seconds.
        </p>
      )}
      <ErrorNotice error={enter.error} />
      {isRemoving && (
        <FormDialog
          title="Remove the demo?"
          submit="Remove"
          danger
          act={() => api.DELETE('/demo')}
          onClose={() => setRemoving(false)}
        >
          <p>The demo course goes, with all that visitors did in it. No other course is touched.</p>
        </FormDialog>
      )}
    </section>
  );
}
