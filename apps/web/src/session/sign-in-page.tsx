import './start-page.css';
import { type ReactNode, Suspense, lazy } from 'react';
import type { Schemas } from '../api/types';
import { DemoCard } from '../demo/demo-card';
import { Page } from '../ui/page';
import { RootLink } from '../ui/root-link';
import { CampusLink } from './campus-link';
import { SignInForm } from './sign-in-form';

const MarkedExample = lazy(() => import('./marked-example').catch(() => ({ default: () => null })));

interface Props {
  session: Schemas['Session'];
  methods: Schemas['SignInMethods'];
}

export function SignInPage({ session, methods: { mail, campus } }: Props): ReactNode {
  const students = (
    <div className="stack">
      <CampusLink />
      <p className="soft">
        <strong>Students</strong>{' '}
        {campus ? 'need no password here. You can also open' : 'need no password. Open'} the
        personal link from your instructor, or the assignment in your LMS.{' '}
        {mail ? (
          <RootLink href="/lost-link" className="nowrap">
            Lost your link?
          </RootLink>
        ) : (
          'Lost your link? Ask your instructor for a new one.'
        )}
      </p>
    </div>
  );
  if (!session.hasAdministrator) {
    return (
      <StartPage title="Welcome to Stepmark">
        <DemoCard />
        <section className="card stack">
          <h2>Set it up</h2>
          <p className="soft">
            To run a course, open the link that Stepmark printed when it started. It creates the
            administrator.
          </p>
          <details>
            <summary>Staff with an account</summary>
            <SignInForm />
          </details>
        </section>
        {students}
      </StartPage>
    );
  }
  return (
    <StartPage title="Sign in">
      {students}
      <div className="card stack">
        <h2>Staff with a password</h2>
        <SignInForm />
        <p className="soft small">
          {mail ? (
            <RootLink href="/lost-link">Forgotten your password?</RootLink>
          ) : (
            'Forgotten your password? Ask Stepmark’s administrator for a link that sets a new one.'
          )}
        </p>
      </div>
      <DemoCard />
    </StartPage>
  );
}

function StartPage({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Page title={title} lead="Algorithms homework, marked row by row.">
      <div className="start-page">
        <div className="stack loose">{children}</div>
        <Suspense>
          <MarkedExample />
        </Suspense>
      </div>
    </Page>
  );
}
