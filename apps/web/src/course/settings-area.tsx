import { type ReactNode, Suspense, lazy } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { Loading } from '../ui/loaded';
import { Page } from '../ui/page';
import { Tabs } from '../ui/tabs';
import { useCourse } from './course';
import { CourseSettings } from './course-settings';

const CourseLms = lazy(() => import('../lti/course-lms'));
const Webhooks = lazy(() => import('../webhooks/webhooks'));
const AuditLog = lazy(() => import('../account/audit-log'));

export default function SettingsArea(): ReactNode {
  const course = useCourse();
  const connections = [
    { href: '/settings/lms', label: 'LMS' },
    { href: '/settings/webhooks', label: 'Webhooks' },
  ];
  const tabs = [
    { href: '/settings', label: 'Course' },
    ...(course.demo ? [] : connections),
    { href: '/settings/audit', label: 'Audit log' },
  ];
  return (
    <Page title="Settings">
      <Tabs label="Settings" tabs={tabs} />
      <Suspense fallback={<Loading />}>
        <Switch>
          <Route path="/settings" component={CourseSettings} />
          <Route path="/settings/lms/*?" component={CourseLms} />
          <Route path="/settings/webhooks/*?" component={Webhooks} />
          <Route path="/settings/audit">
            <AuditLog courseId={course.id} />
          </Route>
          <Redirect to="/settings" replace />
        </Switch>
      </Suspense>
    </Page>
  );
}
