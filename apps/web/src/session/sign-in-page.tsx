import type { ReactNode } from 'react';
import type { Schemas } from '../api/types';
import { Page } from '../ui/page';
import { SignInForm } from './sign-in-form';

export function SignInPage({ session }: { session: Schemas['Session'] }): ReactNode {
  return (
    <Page title="Sign in" narrow>
      <div className="card">{session.hasAdministrator && <SignInForm />}</div>
    </Page>
  );
}
