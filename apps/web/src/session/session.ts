import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { BASE_PATH, api, dataOf } from '../api/client';
import { keepBearer, keepCsrfToken } from '../api/credentials';
import { queryClient } from '../api/queries';
import type { Schemas } from '../api/types';

export type Identity = Schemas['Identity'];

export const IdentityContext = createContext<Identity | null>(null);

/** Who is signed in. Only for pages inside `SignedIn`. */
export function useIdentity(): Identity {
  const identity = use(IdentityContext);
  if (!identity) throw new Error('This page needs someone to be signed in.');
  return identity;
}

/** The member or the account. The administrator token has neither. */
export function personOf(
  identity: Identity,
): { id: string; name: string; email: string } | undefined {
  return 'courseId' in identity ? identity : identity.account;
}

export function useSession(): UseQueryResult<Schemas['Session']> {
  return useQuery({
    queryKey: ['session'],
    queryFn: async () => {
      const session = await dataOf(api.GET('/session'));
      keepCsrfToken(session.csrfToken);
      // A tab's dead session must not hide a cookie that works.
      if (!session.identity) keepBearer(null);
      return session;
    },
  });
}

/** Takes up the session that a sign-in has just opened. */
export async function adoptSession({ token, csrfToken }: Schemas['SignedIn']): Promise<void> {
  keepBearer(token ?? null);
  keepCsrfToken(csrfToken);
  await queryClient.invalidateQueries();
}

/** Loads the app afresh, so that nothing of the person before stays in memory. */
export function restartAt(path: string): void {
  location.replace(BASE_PATH + path);
}

export async function signOut(): Promise<void> {
  await api.DELETE('/session');
  keepBearer(null);
  restartAt('/');
}

/** Takes up a session that may be someone else's than the page's. */
export function enterAfresh({ token }: { token?: string }, path: string): void {
  keepBearer(null);
  // A frame may have no storage, so its token travels as an LMS launch's does. The query makes
  // the browser load the page even if only the fragment would differ.
  restartAt(token ? `${path}?${Date.now()}#session=${token}` : path);
}
