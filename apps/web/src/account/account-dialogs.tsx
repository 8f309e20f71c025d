import { type ReactNode, useState } from 'react';
import { api, dataOf } from '../api/client';
import { useAction } from '../api/queries';
import type { Schemas } from '../api/types';
import { LinkDialog } from '../mail/link-dialog';
import { PersonFields, RoleChoice } from '../people/person-fields';
import { Button } from '../ui/button';
import { Dialog, FormDialog } from '../ui/dialog';
import { Form } from '../ui/form';
import { Notice } from '../ui/notice';
import { type Secret, ShownSecret } from '../ui/secret-dialog';
import { toast } from '../ui/toast';
import { oneTimeLink } from './secrets';

export type Account = Schemas['Account'];

interface Props {
  account: Account;
  onClose: () => void;
}

const RIGHTS = {
  instructor: 'Creates courses, and runs their own.',
  administrator: 'Can do everything, in every course.',
};
const ROLES: Account['role'][] = ['assistant', 'instructor', 'administrator'];
const EMAIL_HINT = 'They sign in with it.';

const paramsOf = ({ id }: Account): { path: { accountId: string } } => ({
  path: { accountId: id },
});

const mailLink = (account: Account): Promise<Schemas['Mail']> =>
  dataOf(api.POST('/accounts/{accountId}/mail', { params: paramsOf(account) }));

export function InviteAccountDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [body, setBody] = useState({ name: '', email: '', role: 'instructor' as Account['role'] });
  const invite = async (): Promise<Secret> => {
    const account = await dataOf(api.POST('/accounts', { body }));
    return oneTimeLink('Invitation link', account.link, account);
  };
  return (
    <LinkDialog
      mail={async () => mailLink(await dataOf(api.POST('/accounts', { body })))}
      title="Invite someone"
      submit="Make invitation"
      make={invite}
      onClose={onClose}
    >
      <PersonFields values={body} onChange={setBody} emailHint={EMAIL_HINT} />
      <RoleChoice
        rights={RIGHTS}
        value={body.role}
        onChange={(role) => setBody({ ...body, role })}
      />
    </LinkDialog>
  );
}

export function EditAccountDialog({
  account,
  isOwn,
  onClose,
}: Props & { isOwn: boolean }): ReactNode {
  const [body, setBody] = useState({
    name: account.name,
    email: account.email,
    role: account.role,
  });
  const [secret, setSecret] = useState<Secret>();
  const save = useAction(
    () => dataOf(api.PATCH('/accounts/{accountId}', { params: paramsOf(account), body })),
    (saved) => {
      if (saved.link) return setSecret(oneTimeLink('Invitation link', saved.link, saved));
      onClose();
      toast(`${saved.name} is saved.`);
    },
  );
  const rise = ROLES.indexOf(body.role) - ROLES.indexOf(account.role);
  if (secret) {
    return (
      <Dialog title={`${body.name} is promoted`} onClose={onClose}>
        <ShownSecret {...secret} onDone={onClose} />
      </Dialog>
    );
  }
  return (
    <Dialog title={`Edit ${account.name}`} onClose={onClose}>
      <Form action={save} submit="Save" buttons={<Button onClick={onClose}>Cancel</Button>}>
        <PersonFields values={body} onChange={setBody} emailHint={EMAIL_HINT} />
        {!isOwn && (
          <RoleChoice
            rights={{ assistant: 'Works only in courses that invite them.', ...RIGHTS }}
            value={body.role}
            onChange={(role) => setBody({ ...body, role })}
          />
        )}
        {rise !== 0 && (
          <Notice tone="warning">
            {rise > 0
              ? 'Their password, sign-ins, API tokens and links stop working. You get a new link to send them.'
              : account.status === 'invited'
                ? 'Their invitation stops working. Send them a new one.'
                : 'They are signed out, and their API tokens and links stop working.'}
          </Notice>
        )}
      </Form>
    </Dialog>
  );
}

export function AccountLinkDialog({ account, onClose }: Props): ReactNode {
  const isInvited = account.status === 'invited';
  const make = async (): Promise<Secret> => {
    const link = await dataOf(
      api.POST('/accounts/{accountId}/links', { params: paramsOf(account) }),
    );
    return oneTimeLink(isInvited ? 'Invitation link' : 'Reset link', link, account);
  };
  return (
    <LinkDialog
      mail={() => mailLink(account)}
      title={`${isInvited ? 'New invitation' : 'Password reset'} for ${account.name}`}
      submit="Make link"
      make={make}
      onClose={onClose}
    >
      <p>
        {isInvited
          ? 'The link lets them choose a password. An earlier invitation stops working.'
          : 'The link lets them choose a new password. Once they do, their other sign-ins and their API tokens end.'}
      </p>
    </LinkDialog>
  );
}

/** Disables an account, or enables one that was disabled. */
export function DisableDialog({ account, onClose }: Props): ReactNode {
  const body = { disabled: account.status !== 'disabled' };
  const verb = body.disabled ? 'Disable' : 'Enable';
  return (
    <FormDialog
      title={`${verb} ${account.name}?`}
      submit={verb}
      danger={body.disabled}
      act={() => api.PATCH('/accounts/{accountId}', { params: paramsOf(account), body })}
      then={() => toast(`${account.name} is ${verb.toLowerCase()}d.`)}
      onClose={onClose}
    >
      <p>
        {body.disabled
          ? 'They can no longer sign in, and the account’s API tokens stop working. Tokens and invitations that they made for staff end for good. Their courses stay as they are.'
          : 'Their password and the account’s API tokens work again.'}
      </p>
    </FormDialog>
  );
}
