import { useQuery } from '@tanstack/react-query';
import { SearchX, UserPlus, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { fetchAllPages, api } from '../api/client';
import { ROLE_NAMES } from '../people/person-fields';
import { PersonTable } from '../people/person-table';
import { useRowMenus } from '../people/row-menus';
import { byName, search } from '../people/search';
import { personOf, useIdentity } from '../session/session';
import { Button } from '../ui/button';
import { TextField } from '../ui/fields';
import { counted } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Badge, Empty } from '../ui/notice';
import { Section } from '../ui/page';
import {
  type Account,
  AccountLinkDialog,
  DisableDialog,
  EditAccountDialog,
  InviteAccountDialog,
} from './account-dialogs';
import { EmailAddress, UnprovenNote } from './email-address';

const STATUSES = {
  active: <Badge tone="good">Active</Badge>,
  invited: <Badge tone="warning">Yet to accept</Badge>,
  disabled: <Badge>Disabled</Badge>,
};

export default function Accounts(): ReactNode {
  const [isInviting, setInviting] = useState(false);
  const accounts = useQuery({
    queryKey: ['accounts'],
    queryFn: async () =>
      (await fetchAllPages((query) => api.GET('/accounts', { params: { query } }))).sort(byName),
  });
  return (
    <Section
      title="Accounts"
      lead="Staff have accounts. Students need none: they come in by a link or from an LMS."
      actions={
        <Button look="primary" icon={UserPlus} onClick={() => setInviting(true)}>
          Invite someone
        </Button>
      }
    >
      <Loaded query={accounts}>
        {(all) =>
          all.length > 0 ? (
            <AccountList accounts={all} />
          ) : (
            <Empty icon={Users} title="No accounts yet">
              <p>Invite an instructor, who can then create courses.</p>
            </Empty>
          )
        }
      </Loaded>
      {isInviting && <InviteAccountDialog onClose={() => setInviting(false)} />}
    </Section>
  );
}

function AccountList({ accounts }: { accounts: Account[] }): ReactNode {
  const ownId = personOf(useIdentity())?.id;
  const [text, setText] = useState('');
  const { menu, dialog } = useRowMenus<Account>((account, onClose) => {
    const props = { account, onClose };
    const isOwn = account.id === ownId;
    const isDisabled = account.status === 'disabled';
    const link = account.status === 'invited' ? 'New invitation' : 'Reset password';
    return [
      ['Edit', <EditAccountDialog {...props} isOwn={isOwn} />],
      !isDisabled && [link, <AccountLinkDialog {...props} />],
      !isOwn && [isDisabled ? 'Enable' : 'Disable', <DisableDialog {...props} />],
    ];
  });
  const shown = search(accounts, text);
  return (
    <>
      <div className="row bottom people-filters">
        <TextField
          label="Search"
          type="search"
          placeholder="Name or email"
          value={text}
          onChange={setText}
        />
        <p className="soft" role="status">
          {counted(shown.length, 'account')}
        </p>
      </div>
      {shown.length > 0 ? (
        <PersonTable
          key={text}
          label="Accounts"
          people={shown}
          name={({ id, name }) => (
            <>
              {name} {id === ownId && <Badge tone="info">You</Badge>}
            </>
          )}
          columns={[
            [
              'Email',
              ({ email, emailProven }) => <EmailAddress email={email} isUnproven={!emailProven} />,
            ],
            ['Role', ({ role }) => ROLE_NAMES[role]],
            ['Status', ({ status }) => STATUSES[status]],
          ]}
          menu={menu}
        />
      ) : (
        <Empty icon={SearchX} title="No account matches" />
      )}
      {shown.some(({ emailProven }) => !emailProven) && <UnprovenNote />}
      {dialog}
    </>
  );
}
