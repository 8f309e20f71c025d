import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { Shell } from '../shell/shell';
import { Button } from '../ui/button';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { useSignInMethods } from './methods';

export default function LostLinkPage(): ReactNode {
  const methods = useSignInMethods();
  return (
    <Shell>
      <Page title="Lost your link or password?" back={{ href: '/', label: 'Sign in' }} narrow>
        <Loaded query={methods}>
          {({ mail }) =>
            mail ? (
              <LostLinkForm />
            ) : (
              <p>
                This Stepmark sends no email. Students get a new link from their instructor, and
                staff from Stepmark’s administrator.
              </p>
            )
          }
        </Loaded>
      </Page>
    </Shell>
  );
}

function LostLinkForm(): ReactNode {
  const [email, setEmail] = useState('');
  const ask = useMutation({ mutationFn: () => api.POST('/lost-link', { body: { email } }) });
  return (
    <>
      <div role="status">
        {ask.isSuccess ? (
          <Notice tone="good">
            <p className="as-typed">
              If <strong>{email}</strong> is on a class list or has an account, a link is on its way
              there. It works for an hour.
            </p>
            <p>
              If nothing comes in a few minutes, look in your spam folder, or ask your instructor
              which address they have for you.
            </p>
          </Notice>
        ) : (
          <p className="soft">
            Students get a link to all their courses. Staff get one that sets a new password.
          </p>
        )}
      </div>
      {ask.isSuccess ? (
        <div className="row">
          <Button onClick={ask.reset}>Try another address</Button>
        </div>
      ) : (
        <div className="card">
          <Form action={ask} submit="Email me a link">
            <TextField
              label="Email"
              hint="The address that your course has for you, usually your campus one."
              path="email"
              inputMode="email"
              autoComplete="email"
              autoCapitalize="none"
              spellCheck={false}
              value={email}
              onChange={setEmail}
              required
            />
          </Form>
        </div>
      )}
    </>
  );
}
