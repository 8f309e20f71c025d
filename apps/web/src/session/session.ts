import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { BASE_PATH, api, dataOf } from '../api/client';
import { setBearerToken, setCsrfToken } from '../api/credentials';
import { queryClient } from '../api/queries';
import type { Schemas } from '../api/types';

export type Identity = Schemas['Identity'];

export const IdentityContext = createContext<Identity | null>(null);

/** Returns who is signed in. Only pages inside `SignedIn` may call it. */
export function useIdentity(): Identity {
  const identity = use(IdentityContext);
  if (!identity) throw new Error('This page needs someone to be signed in.');
  return identity;
}

/** The member, account or proven address that is signed in. The administrator token has neither. */
export function personOf(
  identity: Identity,
): { id: string; name: string; email: string } | undefined {
  if (identity.role === 'address') return { ...identity, id: identity.email };
  return 'courseId' in identity ? identity : identity.account;
}

export function useSession(): UseQueryResult<Schemas['Session']> {
  return useQuery({
    queryKey: ['session'],
    queryFn: async () => {
      const session = await dataOf(api.GET('/session'));
      setCsrfToken(session.csrfToken);
      // Forget this tab's expired token, or it would be sent in place of a cookie that still works.
      if (!session.identity) setBearerToken(null);
      return session;
    },
  });
}

/** Switches to the session that a sign-in has just opened, and loads the page's data again. */
export async function switchToSession({ token, csrfToken }: Schemas['SignedIn']): Promise<void> {
  setBearerToken(token ?? null);
  setCsrfToken(csrfToken);
  await queryClient.invalidateQueries();
}

/** Reloads the app at a path, so that no data of the previous user stays in memory. */
export function reloadAt(path: string): void {
  location.replace(BASE_PATH + path);
}

export async function signOut(): Promise<void> {
  await api.DELETE('/session');
  setBearerToken(null);
  reloadAt('/');
}

/** Switches to a session that may belong to another person, and so reloads the app. */
export function reloadWithSession({ token }: { token?: string }, path: string): void {
  setBearerToken(null);
  if (!token) return reloadAt(path);
  // A frame may have no storage to carry the token across the reload.
  history.replaceState({ session: token }, '', BASE_PATH + path);
  location.reload();
}
