import './student.css';
import type { ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { NotFoundPage } from '../shell/not-found-page';
import { SetPage } from './set-page';
import { SetsPage } from './sets-page';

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
