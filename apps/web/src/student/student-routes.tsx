import './student.css';
import { type ReactNode, lazy } from 'react';
import { Route, Switch } from 'wouter';
import { NotFoundPage } from '../shell/not-found-page';
import { SetPage } from './set-page';

// An LMS launch goes straight to a set, and never needs the list.
const SetsPage = lazy(() => import('./sets-page'));

export default function StudentRoutes(): ReactNode {
  return (
    <Switch>
      <Route path="/" component={SetsPage} />
      <Route path="/sets/:setId/:position?">
        {({ setId, position }) => <SetPage key={setId} setId={setId} position={position} />}
      </Route>
      <Route component={NotFoundPage} />
    </Switch>
  );
}
