import { useQuery } from '@tanstack/react-query';
import { KeyRound, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { BASE_PATH, api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { PersonTable } from '../people/person-table';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { SelectField, TextField } from '../ui/fields';
import { Loaded } from '../ui/loaded';
import { Badge, Empty } from '../ui/notice';
import { Section } from '../ui/page';
import { SecretDialog } from '../ui/secret-dialog';
import { Time } from '../ui/time';
import { toast } from '../ui/toast';
import { apiToken } from './secrets';

type Token = Schemas['ApiToken'];

const LIFETIMES = [
  ['30', '30 days'],
  ['180', '180 days'],
  ['365', 'A year'],
  ['', 'Until revoked'],
] as const;

export function OwnTokens(): ReactNode {
  const tokens = useQuery({
    queryKey: ['own-tokens'],
    queryFn: () => dataOf(api.GET('/me/tokens')),
  });
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = (): void => setDialog(null);
  return (
    <Section
      title="API tokens"
      lead={
        <>
          A token lets a script do what you can, in all your courses. See the{' '}
          <a href={`${BASE_PATH}/docs`}>API reference</a>.
        </>
      }
      actions={
        <Button icon={Plus} onClick={() => setDialog(<NewTokenDialog onClose={onClose} />)}>
          New token
        </Button>
      }
    >
      <Loaded query={tokens}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty icon={KeyRound} title="No tokens">
              <p>You need none to use these pages.</p>
            </Empty>
          ) : (
            <PersonTable
              label="API tokens"
              people={items.toReversed()}
              name={({ name }) => name}
              columns={[
                ['Made', ({ createdAt }) => <Time at={createdAt} />],
                ['Lasts', lifetimeOf],
              ]}
              menu={(token) => (
                <Button
                  small
                  aria-label={`Revoke ${token.name}`}
                  onClick={() => setDialog(<RevokeDialog token={token} onClose={onClose} />)}
                >
                  <span className="nowrap">Revoke</span>
                </Button>
              )}
            />
          )
        }
      </Loaded>
      {dialog}
    </Section>
  );
}

function lifetimeOf({ expiresAt }: Token): ReactNode {
  if (expiresAt === null) return 'Until revoked';
  if (Date.parse(expiresAt) <= Date.now()) return <Badge tone="warning">Expired</Badge>;
  return (
    <>
      Until <Time at={expiresAt} />
    </>
  );
}

function NewTokenDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [name, setName] = useState('');
  const [days, setDays] = useState('180');
  const body = { name, days: days ? Number(days) : undefined };
  return (
    <SecretDialog
      title="New API token"
      submit="Make token"
      make={async () => apiToken((await dataOf(api.POST('/me/tokens', { body }))).token)}
      onClose={onClose}
    >
      <TextField
        label="Name"
        hint="What it is for, such as “Grade export”."
        path="name"
        autoComplete="off"
        value={name}
        onChange={setName}
        required
      />
      <SelectField label="Lasts" options={LIFETIMES} value={days} onChange={setDays} />
    </SecretDialog>
  );
}

function RevokeDialog({ token, onClose }: { token: Token; onClose: () => void }): ReactNode {
  return (
    <FormDialog
      title={`Revoke ${token.name}?`}
      submit="Revoke"
      danger
      act={() => api.DELETE('/me/tokens/{tokenId}', { params: { path: { tokenId: token.id } } })}
      then={() => toast(`${token.name} is revoked.`)}
      onClose={onClose}
    >
      <p>Scripts that use this token stop working at once.</p>
    </FormDialog>
  );
}
