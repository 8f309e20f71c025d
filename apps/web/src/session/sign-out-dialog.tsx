import type { ReactNode } from 'react';
import { FormDialog } from '../ui/dialog';
import { useHasMail } from './methods';
import { signOut } from './session';

/** Someone without a password may not know how to get back in, so this says how before they go. */
export function SignOutDialog({ onClose }: { onClose: () => void }): ReactNode {
  const hasMail = useHasMail();
  return (
    <FormDialog title="Sign out?" submit="Yes, sign out" act={signOut} onClose={onClose}>
      <p>
        You have no password here. To come back, sign in the same way as before: with your personal
        link, through your LMS, or with your campus account.
      </p>
      <p>
        If you no longer have your link,{' '}
        {hasMail
          ? 'you can ask for a new one on the sign-in page.'
          : 'ask your instructor for a new one.'}{' '}
        Your saved work is kept.
      </p>
    </FormDialog>
  );
}
