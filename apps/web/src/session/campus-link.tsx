import { University } from 'lucide-react';
import type { ReactNode } from 'react';
import { BASE_PATH } from '../api/client';
import { IS_FRAMED } from '../api/credentials';
import { useSignInMethods } from './methods';

/**
 * Starts a campus sign-in, which ends at the page that is open now. With `inNewTab`, this page stays
 * as it is. A frame always gets a new tab, as providers refuse to be framed.
 */
export function CampusLink({ inNewTab, next }: { inNewTab?: boolean; next?: string }): ReactNode {
  if (!useSignInMethods().data?.campus) return null;
  const path = next ?? location.pathname.slice(BASE_PATH.length) + location.search;
  return (
    <a
      className={inNewTab ? 'button' : 'button primary'}
      href={`${BASE_PATH}/campus?next=${encodeURIComponent(path)}`}
      target={inNewTab || IS_FRAMED ? '_blank' : undefined}
    >
      <University />
      Sign in with your campus account
    </a>
  );
}
