import { type ReactNode, useState } from 'react';
import { Redirect } from 'wouter';
import { api } from '../api/client';
import { useAction } from '../api/queries';
import { useSignInMethods } from '../session/methods';
import { useIdentity } from '../session/session';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Page, Section } from '../ui/page';
import { RootLink } from '../ui/root-link';
import { toast } from '../ui/toast';
import { EmailAddress, UnprovenNote } from './email-address';
import { OwnTokens } from './own-tokens';

const BLANK = { current: '', password: '', again: '' };

export default function AccountPage(): ReactNode {
  const identity = useIdentity();
  const methods = useSignInMethods().data;
  const account = 'account' in identity ? identity.account : undefined;
  if (!account) return <Redirect to="/" replace />;
  return (
    <Page
      title="Your account"
      lead={
        <>
          {account.name} · <EmailAddress email={account.email} isUnproven={!account.emailProven} />
        </>
      }
      back={{ href: '/', label: 'Courses' }}
    >
      {!account.emailProven && <UnprovenNote />}
      <Section
        title="Password"
        lead="Changing it signs you out on your other devices. It also ends your API tokens, and the tokens and unused invitations that you made for staff."
      >
        <div className="card short-form">
          <PasswordForm email={account.email} />
        </div>
        {methods?.campus && (
          <p className="soft small">
            If you have only ever used your campus account, you have no password here and need none.{' '}
            {methods.mail && <RootLink href="/lost-link">Set one by email</RootLink>}
          </p>
        )}
      </Section>
      <OwnTokens />
    </Page>
  );
}

function PasswordForm({ email }: { email: string }): ReactNode {
  const [typed, setTyped] = useState(BLANK);
  const [isMismatch, setMismatch] = useState(false);
  const { again, ...body } = typed;
  const change = useAction(
    () => api.PUT('/me/password', { body }),
    () => {
      setTyped(BLANK);
      toast('Your password is changed.');
    },
  );
  const mutate = (): void => {
    setMismatch(again !== body.password);
    if (again === body.password) change.mutate();
    else change.reset();
  };
  return (
    <Form action={{ ...change, mutate }} submit="Change password">
      {/* Tells a password manager which entry to update. */}
      <input autoComplete="username" value={email} readOnly hidden />
      <TextField
        label="Current password"
        path="current"
        type="password"
        autoComplete="current-password"
        value={typed.current}
        onChange={(current) => setTyped({ ...typed, current })}
        required
      />
      <TextField
        label="New password"
        hint="At least 10 characters."
        path="password"
        type="password"
        autoComplete="new-password"
        value={typed.password}
        onChange={(password) => setTyped({ ...typed, password })}
        required
      />
      <TextField
        label="New password again"
        error={isMismatch ? 'This is not the same as the new password.' : undefined}
        type="password"
        autoComplete="new-password"
        value={again}
        onChange={(text) => setTyped({ ...typed, again: text })}
        required
      />
    </Form>
  );
}
