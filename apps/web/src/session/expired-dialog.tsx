import { type ReactNode, useState } from 'react';
import { BASE_PATH, api, dataOf } from '../api/client';
import { IS_FRAMED } from '../api/credentials';
import { useAction } from '../api/queries';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { CampusLink } from './campus-link';
import { useHasMail } from './methods';
import { type Identity, switchToSession, personOf, reloadAt } from './session';
import { SignInForm } from './sign-in-form';

export function ExpiredDialog({
  identity,
  onCheck,
}: {
  identity: Identity;
  onCheck: () => void;
}): ReactNode {
  const leave = <Button onClick={() => reloadAt('/')}>Leave</Button>;
  return (
    <Dialog title="Your sign-in has ended">
      <p>What you have typed on this page is still here.</p>
      {/* A frame could not use the cookie that another tab gets. */}
      {!IS_FRAMED && <CampusLink inNewTab next="/" />}
      {'courseId' in identity || identity.role === 'address' ? (
        <LinkForm>
          <Button onClick={onCheck}>I have opened it</Button>
          {leave}
        </LinkForm>
      ) : (
        <SignInForm email={personOf(identity)?.email}>{leave}</SignInForm>
      )}
    </Dialog>
  );
}

function LinkForm({ children }: { children: ReactNode }): ReactNode {
  const [link, setLink] = useState('');
  const hasMail = useHasMail();
  const redeem = useAction(async () => {
    const token = link.trim().split('#').at(-1) ?? '';
    await switchToSession(await dataOf(api.POST('/links/redeem', { body: { token } })));
  });
  return (
    <Form action={redeem} submit="Sign in" buttons={children}>
      <TextField
        label="Your sign-in link"
        hint="Paste it here, or open it in another tab. If you came from your LMS, open the assignment there again."
        value={link}
        onChange={setLink}
        required
      />
      {hasMail && (
        <p>
          <a href={`${BASE_PATH}/lost-link`} target="_blank">
            Lost your link?
          </a>
        </p>
      )}
    </Form>
  );
}
