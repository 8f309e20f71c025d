import { type ReactNode, lazy, useEffect, useState } from 'react';
import { SESSION_ENDED_EVENT } from '../api/client';
import { queryClient } from '../api/queries';
import { Shell } from '../shell/shell';
import { Loaded } from '../ui/loaded';
import { ExpiredDialog } from './expired-dialog';
import { useSignInMethods } from './methods';
import { type Identity, IdentityContext, personOf, reloadAt, useSession } from './session';

const SignInPage = lazy(async () => ({ default: (await import('./sign-in-page')).SignInPage }));

/**
 * Shows its children to a user who is signed in, and the sign-in page to anyone else. If the
 * session expires, the page stays under a sign-in dialog, so that nothing typed is lost.
 */
export function SignedIn({ children }: { children: ReactNode }): ReactNode {
  const session = useSession();
  const methods = useSignInMethods();
  const { refetch } = session;
  const identity = session.data?.identity;
  const [known, setKnown] = useState<Identity>();
  const isSomeoneElse = known && identity && personOf(known)?.id !== personOf(identity)?.id;
  if (identity && identity !== known && !isSomeoneElse) setKnown(identity);
  const hasExpired = known !== undefined && !identity;

  useEffect(() => {
    const check = (): void => void refetch({ cancelRefetch: false });
    window.addEventListener(SESSION_ENDED_EVENT, check);
    return () => window.removeEventListener(SESSION_ENDED_EVENT, check);
  }, [refetch]);
  useEffect(() => {
    if (isSomeoneElse) reloadAt('/');
  }, [isSomeoneElse]);
  useEffect(() => {
    if (hasExpired) return () => void queryClient.invalidateQueries();
  }, [hasExpired]);

  if (!known) {
    return (
      <Shell>
        <Loaded query={session} title="Stepmark">
          {(data) => (
            <Loaded query={methods} title="Stepmark">
              {(ways) => <SignInPage session={data} methods={ways} />}
            </Loaded>
          )}
        </Loaded>
      </Shell>
    );
  }
  return (
    <IdentityContext value={known}>
      {children}
      {hasExpired && <ExpiredDialog identity={known} onCheck={() => void refetch()} />}
    </IdentityContext>
  );
}
