import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useAction } from '../api/queries';
import { Button } from '../ui/button';
import { CopyField } from '../ui/copy-field';
import { Dialog } from '../ui/dialog';
import { formatTime } from '../ui/format';
import { ErrorNotice } from '../ui/notice';
import { toast } from '../ui/toast';

interface Props {
  url: string;
  expiresAt: string;
  onClose: () => void;
}

export function InvitationDialog({ url, expiresAt, onClose }: Props): ReactNode {
  const revoke = useAction(
    () => api.DELETE('/lms/invitations'),
    () => {
      onClose();
      toast('All unused invitations are revoked.');
    },
  );
  return (
    <Dialog title="Invite an LMS" onClose={onClose}>
      <CopyField
        label="Registration URL"
        value={url}
        hint={`It works once, until ${formatTime(expiresAt)}.`}
      />
      <p>
        <strong>Moodle:</strong> paste it into Tool URL under Site administration, Plugins, External
        tool, Manage tools. Choose Add LTI Advantage, and then activate the tool.
      </p>
      <p>
        <strong>Canvas:</strong> paste it under Admin, Developer Keys, LTI Registration. Turn the
        key on, and install it by its client ID.
      </p>
      <ErrorNotice error={revoke.error} />
      <div className="row closing-buttons">
        <Button look="primary" onClick={onClose}>
          Done
        </Button>
        <Button busy={revoke.isPending} onClick={() => revoke.mutate()}>
          Revoke all invitations
        </Button>
      </div>
    </Dialog>
  );
}
