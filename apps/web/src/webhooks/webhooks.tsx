import type { ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { EndpointList } from './endpoint-list';
import { EndpointPage } from './endpoint-page';
import { Inbox } from './inbox';
import './webhooks.css';

export default function Webhooks(): ReactNode {
  return (
    <Switch>
      <Route path="/settings/webhooks/:id">
        {({ id }) => <EndpointPage key={id} webhookId={id} />}
      </Route>
      <Route>
        <EndpointList />
        <Inbox />
      </Route>
    </Switch>
  );
}
