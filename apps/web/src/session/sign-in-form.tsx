import { type ReactNode, useState } from 'react';
import { api, dataOf } from '../api/client';
import { useAction } from '../api/queries';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { switchToSession } from './session';

interface Props {
  email?: string;
  onSignedIn?: () => void;
  children?: ReactNode;
}

export function SignInForm(props: Props): ReactNode {
  const [email, setEmail] = useState(props.email ?? '');
  const [password, setPassword] = useState('');
  const signIn = useAction(
    async () => switchToSession(await dataOf(api.POST('/session', { body: { email, password } }))),
    props.onSignedIn,
  );
  return (
    <Form action={signIn} submit="Sign in" buttons={props.children}>
      <TextField
        label="Email"
        type="email"
        autoComplete="username"
        value={email}
        onChange={setEmail}
        required
      />
      <TextField
        label="Password"
        type="password"
        autoComplete="current-password"
        value={password}
        onChange={setPassword}
        required
      />
    </Form>
  );
}
