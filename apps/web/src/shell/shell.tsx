import './shell.css';
import { Contrast } from 'lucide-react';
import { type ReactNode, Suspense, use, useRef, useState } from 'react';
import { useLocation } from 'wouter';
import { IS_FRAMED } from '../api/credentials';
import { type Identity, IdentityContext, personOf, signOut } from '../session/session';
import { SignOutDialog } from '../session/sign-out-dialog';
import { Button } from '../ui/button';
import { Loading } from '../ui/loaded';
import { Menu } from '../ui/menu';
import { RootLink } from '../ui/root-link';
import { toastError } from '../ui/toast';
import { ErrorBoundary } from './error-boundary';
import icon from './icon.svg';
import { switchTheme } from './theme';

interface Props {
  /** Where the visitor is, such as the course's name. */
  place?: ReactNode;
  nav?: ReactNode;
  banner?: ReactNode;
  children: ReactNode;
}

export function Shell({ place, nav, banner, children }: Props): ReactNode {
  const identity = use(IdentityContext);
  const main = useRef<HTMLElement>(null);
  const [path] = useLocation();
  return (
    <>
      <header className="shell-header" data-framed={IS_FRAMED || undefined}>
        <button className="skip" onClick={() => main.current?.focus()}>
          Skip to the content
        </button>
        {banner}
        <div className="shell-bar">
          <RootLink href="/" className="brand">
            <img src={icon} alt="" width="26" height="26" />
            <span>Stepmark</span>
          </RootLink>
          <div className="shell-place">{place}</div>
          <Button
            look="quiet"
            icon={Contrast}
            aria-label="Switch between light and dark"
            onClick={switchTheme}
          />
          {identity && <PersonMenu identity={identity} />}
        </div>
        {nav}
      </header>
      <main ref={main} tabIndex={-1}>
        <ErrorBoundary currentPath={path}>
          <Suspense fallback={<Loading />}>{children}</Suspense>
        </ErrorBoundary>
      </main>
    </>
  );
}

function PersonMenu({ identity }: { identity: Identity }): ReactNode {
  const [isLeaving, setLeaving] = useState(false);
  const hasNoPassword = 'courseId' in identity || identity.role === 'address';
  return (
    <>
      <Menu label={personOf(identity)?.name ?? 'Administrator'} look="quiet">
        {!('courseId' in identity) && <RootLink href="/">Courses</RootLink>}
        {'account' in identity && <RootLink href="/account">Password and API tokens</RootLink>}
        {identity.role === 'administrator' && <RootLink href="/admin">Administration</RootLink>}
        <button
          onClick={() => (hasNoPassword ? setLeaving(true) : void signOut().catch(toastError))}
        >
          Sign out
        </button>
      </Menu>
      {isLeaving && <SignOutDialog onClose={() => setLeaving(false)} />}
    </>
  );
}
