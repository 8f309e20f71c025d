import type { ReactNode } from 'react';
import type { Schemas } from '../api/types';
import { DemoCard } from '../demo/demo-card';
import { Page } from '../ui/page';
import { SignInForm } from './sign-in-form';

export function SignInPage({ session }: { session: Schemas['Session'] }): ReactNode {
  const lead = 'Homework on greedy algorithms, marked row by row.';
  const students = (
    <p className="soft">
      <strong>Students</strong> need no password. Open the personal link from your instructor, or
      the assignment in your LMS.
    </p>
  );
  if (!session.hasAdministrator) {
    return (
      <Page title="Welcome to Stepmark" lead={lead} narrow>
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
      </Page>
    );
  }
  return (
    <Page title="Sign in" lead={lead} narrow>
      {students}
      <div className="card stack">
        <SignInForm />
        <p className="soft small">
          Forgotten your password? An administrator can make you a link that sets a new one.
        </p>
      </div>
      <DemoCard />
    </Page>
  );
}
