import './sets.css';
import { type ReactNode, lazy } from 'react';
import { Route, Switch } from 'wouter';
import { mayEditCourse, useCourse } from '../course/course';
import { NotFoundPage } from '../shell/not-found-page';
import { SetListPage } from './list/set-list-page';

const BuilderPage = lazy(() => import('./builder/builder-page'));
const CorrectionPage = lazy(() => import('./corrections/correction-page'));
const SetArea = lazy(() => import('./set-area'));

export default function SetRoutes(): ReactNode {
  const mayEdit = mayEditCourse(useCourse());
  return (
    <Switch>
      <Route path="/" component={SetListPage} />
      <Route path="/sets/new">{mayEdit ? <BuilderPage key="new" /> : <NotFoundPage />}</Route>
      {mayEdit && (
        <Route path="/sets/:setId/edit">
          {({ setId }) => <BuilderPage key={setId} setId={setId} />}
        </Route>
      )}
      {mayEdit && (
        <Route path="/sets/:setId/add-problem">
          {({ setId }) => <CorrectionPage setId={setId} />}
        </Route>
      )}
      {mayEdit && (
        <Route path="/sets/:setId/correct/:position">
          {({ setId, position }) => (
            <CorrectionPage key={position} setId={setId} position={Number(position)} />
          )}
        </Route>
      )}
      <Route path="/sets/:setId/*?">{({ setId }) => <SetArea key={setId} setId={setId} />}</Route>
      <Route component={NotFoundPage} />
    </Switch>
  );
}
