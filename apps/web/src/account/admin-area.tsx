import { type ReactNode, Suspense, lazy } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { useHasMail } from '../session/methods';
import { useIdentity } from '../session/session';
import { NotFoundPage } from '../shell/not-found-page';
import { Shell } from '../shell/shell';
import { Loading } from '../ui/loaded';
import { Page } from '../ui/page';
import { Tabs } from '../ui/tabs';
import Accounts from './accounts';
import AuditLog from './audit-log';

const Platforms = lazy(() => import('../lti/platforms'));
const ServerMail = lazy(() => import('../mail/server-mail'));

const TABS = [
  { href: '/', label: 'Accounts' },
  { href: '/lms', label: 'LMS platforms' },
  { href: '/audit', label: 'Audit log' },
];

export default function AdminArea(): ReactNode {
  const tabs = useHasMail() ? [...TABS, { href: '/mail', label: 'Email' }] : TABS;
  if (useIdentity().role !== 'administrator')
    return (
      <Shell>
        <NotFoundPage />
      </Shell>
    );
  return (
    <Shell>
      <Page title="Administration">
        <Tabs label="Administration" tabs={tabs} />
        <Suspense fallback={<Loading />}>
          <Switch>
            <Route path="/" component={Accounts} />
            <Route path="/lms/*?" component={Platforms} />
            <Route path="/mail" component={ServerMail} />
            <Route path="/audit">
              <AuditLog courseId={null} />
            </Route>
            <Redirect to="/" replace />
          </Switch>
        </Suspense>
      </Page>
    </Shell>
  );
}
