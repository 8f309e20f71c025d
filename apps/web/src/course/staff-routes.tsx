import { type ReactNode, lazy } from 'react';
import { Route, Switch } from 'wouter';
import { NotFoundPage } from '../shell/not-found-page';
import { isInstructor, useCourse } from './course';

const SetRoutes = lazy(() => import('../sets/set-routes'));
const PeopleRoutes = lazy(() => import('../people/people-routes'));
const GradebookPage = lazy(() => import('../gradebook/gradebook-page'));
const StudentPage = lazy(() => import('../work/student-page'));
const ReviewsPage = lazy(() => import('../work/reviews-page'));
const InsightsPage = lazy(() => import('../insights/insights-page'));
const SettingsArea = lazy(() => import('./settings-area'));

export default function StaffRoutes(): ReactNode {
  const course = useCourse();
  return (
    <Switch>
      <Route path="/" component={SetRoutes} />
      <Route path="/sets/*" component={SetRoutes} />
      <Route path="/people/*?" component={PeopleRoutes} />
      <Route path="/gradebook" component={GradebookPage} />
      <Route path="/students/:memberId" component={StudentPage} />
      <Route path="/reviews" component={ReviewsPage} />
      <Route path="/insights" component={InsightsPage} />
      {isInstructor(course) && <Route path="/settings/*?" component={SettingsArea} />}
      <Route component={NotFoundPage} />
    </Switch>
  );
}
