import { type ReactNode, Suspense, lazy } from 'react';
import { Route, Switch } from 'wouter';
import { CourseArea } from './course/course-area';
import { LinkPage } from './session/link-page';
import { SignedIn } from './session/signed-in';
import { NotFoundPage } from './shell/not-found-page';
import { Shell } from './shell/shell';
import { Toasts } from './ui/toast';

const AccountPage = lazy(() => import('./account/account-page'));
const AdminArea = lazy(() => import('./account/admin-area'));
const CampusPage = lazy(() => import('./session/campus-page'));
const HomePage = lazy(async () => ({ default: (await import('./home/home-page')).HomePage }));
const LostLinkPage = lazy(() => import('./session/lost-link-page'));

export function App(): ReactNode {
  return (
    <>
      <Switch>
        <Route path="/link" component={LinkPage} />
        <Route path="/campus">
          <Suspense>
            <CampusPage />
          </Suspense>
        </Route>
        <Route path="/lost-link">
          <Suspense>
            <LostLinkPage />
          </Suspense>
        </Route>
        <Route>
          <SignedIn>
            <Switch>
              <Route path="/courses/:courseId" nest>
                {({ courseId }) => <CourseArea key={courseId} courseId={courseId} />}
              </Route>
              <Route path="/admin" nest>
                <AdminArea />
              </Route>
              <Route>
                <Shell>
                  <Switch>
                    <Route path="/" component={HomePage} />
                    <Route path="/account" component={AccountPage} />
                    <Route component={NotFoundPage} />
                  </Switch>
                </Shell>
              </Route>
            </Switch>
          </SignedIn>
        </Route>
      </Switch>
      <Toasts />
    </>
  );
}
