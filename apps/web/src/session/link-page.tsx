import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { Link } from 'wouter';
import { useLocationProperty } from 'wouter/use-browser-location';
import { ApiError } from '../api/api-error';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { Shell } from '../shell/shell';
import { Check, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Loaded, Loading } from '../ui/loaded';
import { Page } from '../ui/page';
import { CampusLink } from './campus-link';
import { useHasMail } from './methods';
import { personOf, reloadWithSession, useSession } from './session';

type Offer = Schemas['LinkOffer'];

const TITLES: Record<Offer['purpose'], string> = {
  setup: 'Create the administrator',
  invitation: 'Accept your invitation',
  reset: 'Choose a new password',
  student: 'Signing you in',
};

export function LinkPage(): ReactNode {
  const token = useLocationProperty(() => location.hash).slice(1);
  const hasMail = useHasMail();
  const offer = useQuery({
    queryKey: ['link', token],
    queryFn: () => dataOf(api.POST('/links/inspect', { body: { token } })),
    staleTime: 'static',
  });
  return (
    <Shell>
      {offer.error instanceof ApiError && !offer.error.isTemporary ? (
        <Page title="This link does not work" narrow>
          <p>
            It is incomplete, used, expired or revoked. Copy all of it, or ask whoever sent it for a
            new one.
          </p>
          {hasMail && <Link href="/lost-link">Email me a new link</Link>}
          <Link href="/">Go to the sign-in page</Link>
        </Page>
      ) : (
        <Loaded query={offer} title="Your link">
          {(data) => <Redeem key={token} token={token} offer={data} />}
        </Loaded>
      )}
    </Shell>
  );
}

function Redeem({ token, offer }: { token: string; offer: Offer }): ReactNode {
  const [name, setName] = useState('');
  const [email, setEmail] = useState(offer.email ?? '');
  const [password, setPassword] = useState('');
  const isSetup = offer.purpose === 'setup';
  const isStudent = offer.password === 'none';
  const [createAccount, setCreateAccount] = useState(false);
  const isNew = offer.password === 'new' || createAccount;
  const redeem = useMutation({
    mutationFn: async () => {
      const body = { token, password, ...(isSetup && { name, email }), createAccount: isNew };
      reloadWithSession(await dataOf(api.POST('/links/redeem', { body })), '/');
    },
  });
  const session = useSession();
  const current = session.data?.identity && personOf(session.data.identity);
  // A link that someone else has sent must not quietly put their name on this person's work.
  // The courses of one address may spell its owner's name differently.
  const isSomeoneElse =
    current &&
    (current.email.toLowerCase() !== offer.email?.toLowerCase() ||
      (current.name !== offer.name && session.data?.identity?.role !== 'address'));
  const signsInAtOnce = isStudent && !session.isPending && !isSomeoneElse;
  const { mutate } = redeem;
  useEffect(() => {
    if (signsInAtOnce) mutate();
  }, [signsInAtOnce, mutate]);

  if (isStudent && isSomeoneElse) {
    return (
      <Page title={`Sign in as ${offer.name}?`} narrow>
        <Form
          action={redeem}
          submit={`Sign in as ${offer.name}`}
          buttons={<Link href="/">Stay signed in</Link>}
        >
          <p>
            You are signed in as {current.name}, and this link is for {offer.name}
            {offer.course && ` in ${offer.course}`}.
          </p>
        </Form>
      </Page>
    );
  }
  if (isStudent) {
    return (
      <Page title={TITLES.student} narrow>
        {redeem.error ? <Form action={redeem} submit="Try again" /> : <Loading />}
      </Page>
    );
  }
  const lead = isSetup
    ? 'The administrator creates courses and invites other staff.'
    : offer.course && `You are invited to the staff of ${offer.course}.`;
  return (
    <Page title={TITLES[offer.purpose]} lead={lead} narrow>
      {offer.purpose === 'invitation' && <CampusLink next="/" />}
      <div className="card">
        <Form action={redeem} submit={isSetup ? 'Create account' : 'Continue'}>
          {isSetup && (
            <TextField
              label="Name"
              path="name"
              autoComplete="name"
              value={name}
              onChange={setName}
              required
            />
          )}
          <TextField
            label="Email"
            path="email"
            type="email"
            autoComplete="username"
            value={email}
            onChange={setEmail}
            readOnly={!isSetup}
            required
          />
          {offer.mayCreateAccount && (
            <Check
              label="Make a new account"
              hint="An account has this email, but has not proven it. Tick this if you did not make it."
              checked={createAccount}
              onChange={(isChecked) => {
                setCreateAccount(isChecked);
                redeem.reset();
              }}
            />
          )}
          <TextField
            label={isNew ? 'New password' : 'Your password'}
            hint={isNew ? 'At least 10 characters.' : 'This email has an account already.'}
            path="password"
            type="password"
            autoComplete={isNew ? 'new-password' : 'current-password'}
            value={password}
            onChange={setPassword}
            required
          />
        </Form>
      </div>
    </Page>
  );
}
