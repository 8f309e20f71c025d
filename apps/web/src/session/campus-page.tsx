import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { Link } from 'wouter';
import { ApiError } from '../api/api-error';
import { api, dataOf } from '../api/client';
import { readStorage, writeStorage } from '../api/storage';
import { Shell } from '../shell/shell';
import { Button } from '../ui/button';
import { Loading } from '../ui/loaded';
import { ErrorNotice } from '../ui/notice';
import { Page } from '../ui/page';
import { reloadWithSession } from './session';
import { SignInForm } from './sign-in-form';

interface Choices {
  askAgain?: boolean;
  skipAccount?: boolean;
}

async function goToProvider({ askAgain = false, skipAccount }: Choices): Promise<void> {
  writeStorage('sessionStorage', 'campus-skip', skipAccount ? 'yes' : null);
  const { url } = await dataOf(api.POST('/campus-sign-in', { body: { askAgain } }));
  location.replace(url);
}

async function finish(query: string): Promise<void> {
  // The code works once, so a reload must start afresh.
  history.replaceState(null, '', location.pathname);
  const skipAccount = readStorage('sessionStorage', 'campus-skip') !== null;
  const session = await dataOf(
    api.POST('/campus-sign-in/finish', { body: { query, skipAccount } }),
  );
  reloadWithSession(session, readStorage('sessionStorage', 'campus-next') ?? '/');
}

/** Anybody can write the `next` of an address, so it must not lead away from Stepmark. */
function rememberNext(next: string): void {
  // Browsers read a backslash as a slash and skip tabs, so "/\host" would name another site.
  const isOurs = /^\/(?!\/|campus)[^\s\\#]*$/.test(next);
  writeStorage('sessionStorage', 'campus-next', isOurs ? next : null);
}

/** Both ends of a campus sign-in: it sends the browser to the provider, which sends it back here. */
export default function CampusPage(): ReactNode {
  const { mutate, error } = useMutation({
    mutationFn: (choices: Choices) => {
      const query = new URLSearchParams(location.search);
      if (query.has('state')) return finish(location.search);
      const next = query.get('next');
      if (next !== null) rememberNext(next);
      return goToProvider(choices);
    },
  });
  useEffect(() => mutate({}), [mutate]);

  if (error instanceof ApiError && error.code === 'unconfirmed-account') {
    return (
      <Shell>
        <Page title="Connect your staff account" lead={error.message} narrow>
          <div className="card stack">
            <SignInForm onSignedIn={() => mutate({})}>
              <Button onClick={() => mutate({ skipAccount: true })}>Go on without it</Button>
            </SignInForm>
          </div>
        </Page>
      </Shell>
    );
  }
  return (
    <Shell>
      <Page title={error ? 'You are not signed in' : 'Signing you in'} narrow>
        {error ? (
          <>
            <ErrorNotice error={error} />
            <div className="row">
              <Button look="primary" onClick={() => mutate({})}>
                Try again
              </Button>
              <Button onClick={() => mutate({ askAgain: true })}>Use another campus account</Button>
            </div>
            <Link href="/">Go to the sign-in page</Link>
          </>
        ) : (
          <Loading />
        )}
      </Page>
    </Shell>
  );
}
