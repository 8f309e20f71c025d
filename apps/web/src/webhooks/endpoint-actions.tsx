import { Power, RotateCw, Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { api, dataOf } from '../api/client';
import { useAction } from '../api/queries';
import { UnlessArchived } from '../course/unless-archived';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { counted } from '../ui/format';
import { Menu } from '../ui/menu';
import { toast, toastError } from '../ui/toast';
import type { Endpoint, EndpointPath } from './endpoint';
import { EndpointDialog } from './endpoint-dialog';
import { RotateDialog, SigningSecretDialog } from './secret-dialogs';

const ROUTE = '/courses/{courseId}/webhooks/{webhookId}';
const TOAST_ON_ERROR = { onError: toastError };

export function EndpointActions({
  endpoint,
  path,
}: {
  endpoint: Endpoint;
  path: EndpointPath;
}): ReactNode {
  const params = { path };
  const [, navigate] = useLocation();
  const [dialog, setDialog] = useState<'edit' | 'rotate' | 'delete'>();
  const [secret, setSecret] = useState<string>();
  const onClose = (): void => setDialog(undefined);
  const undelivered = endpoint.pending + endpoint.failed;

  const test = useAction(
    () => api.POST(`${ROUTE}/test`, { params }),
    () => toast('A test event is on its way.'),
  );
  const replay = useAction(
    () => dataOf(api.POST(`${ROUTE}/replay`, { params })),
    ({ queued }) => toast(`Sending ${counted(queued, 'event')}.`),
  );
  const setEnabled = useAction(
    (enabled: boolean) => api.PATCH(ROUTE, { params, body: { enabled } }),
    (_, enabled) => toast(`The endpoint is ${enabled ? 'on' : 'off'}.`),
  );
  const remove = async (): Promise<void> => {
    await api.DELETE(ROUTE, { params });
    navigate('/settings/webhooks', { replace: true });
  };

  return (
    <div className="row">
      <UnlessArchived>
        {endpoint.enabled ? (
          <Button
            icon={Send}
            busy={test.isPending}
            onClick={() => test.mutate(undefined, TOAST_ON_ERROR)}
          >
            Send a test event
          </Button>
        ) : (
          <Button
            look="primary"
            icon={Power}
            busy={setEnabled.isPending}
            onClick={() => setEnabled.mutate(true, TOAST_ON_ERROR)}
          >
            Turn on
          </Button>
        )}
        {endpoint.enabled && undelivered > 0 && (
          <Button
            icon={RotateCw}
            busy={replay.isPending}
            onClick={() => replay.mutate(undefined, TOAST_ON_ERROR)}
          >
            Replay undelivered
          </Button>
        )}
      </UnlessArchived>
      <Menu label="Manage">
        <UnlessArchived>
          <button type="button" onClick={() => setDialog('edit')}>
            Edit
          </button>
          <button type="button" onClick={() => setDialog('rotate')}>
            Rotate secret
          </button>
          {endpoint.enabled && (
            <button type="button" onClick={() => setEnabled.mutate(false, TOAST_ON_ERROR)}>
              Turn off
            </button>
          )}
        </UnlessArchived>
        <button type="button" onClick={() => setDialog('delete')}>
          Delete
        </button>
      </Menu>

      {dialog === 'edit' && (
        <EndpointDialog
          endpoint={endpoint}
          onClose={onClose}
          save={(body) => api.PATCH(ROUTE, { params, body })}
          then={() => toast('The endpoint is saved.')}
        />
      )}
      {dialog === 'rotate' && (
        <RotateDialog
          rotate={(query) => dataOf(api.POST(`${ROUTE}/secret`, { params: { path, query } }))}
          onSecret={setSecret}
          onClose={onClose}
        />
      )}
      {dialog === 'delete' && (
        <FormDialog
          title="Delete this endpoint?"
          submit="Delete endpoint"
          danger
          act={remove}
          onClose={onClose}
        >
          <p>
            Its log goes with it
            {undelivered > 0 && `, including ${counted(undelivered, 'undelivered event')}`}. To stop
            sending for a while, turn it off instead.
          </p>
        </FormDialog>
      )}
      {secret && <SigningSecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </div>
  );
}
