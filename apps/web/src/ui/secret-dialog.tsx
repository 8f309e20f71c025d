import { type ReactNode, useState } from 'react';
import { useAction } from '../api/queries';
import { Button } from './button';
import { CopyField } from './copy-field';
import { Dialog } from './dialog';
import { Form } from './form';

export interface Secret {
  label: string;
  value: string;
  /** Tells the user what to do with the secret. */
  advice: string;
  /** How long it lasts, or what to do if it is lost. */
  hint?: string;
}

interface Props {
  title: string;
  submit: string;
  /** Resolves with undefined if the secret went some other way. The dialog then closes. */
  make: () => Promise<Secret | undefined>;
  onClose: () => void;
  children: ReactNode;
}

/** Shows a form, makes a link or a token from it, and then shows that secret this one time. */
export function SecretDialog({ title, submit, make, onClose, children }: Props): ReactNode {
  const [secret, setSecret] = useState<Secret>();
  const action = useAction(make, (made) => (made ? setSecret(made) : onClose()));
  return (
    <Dialog title={title} onClose={onClose}>
      {secret ? (
        <ShownSecret {...secret} onDone={onClose} />
      ) : (
        <Form action={action} submit={submit} buttons={<Button onClick={onClose}>Cancel</Button>}>
          {children}
        </Form>
      )}
    </Dialog>
  );
}

/** The content of a dialog that shows a newly made secret, ready to copy. */
export function ShownSecret({
  advice,
  hint = 'Copy it now. Stepmark cannot show it again.',
  onDone,
  ...field
}: Secret & { onDone: () => void }): ReactNode {
  return (
    <div className="stack" ref={focusCopyButton}>
      <p>{advice}</p>
      <CopyField {...field} hint={hint} />
      <div className="row closing-buttons">
        <Button look="primary" onClick={onDone}>
          Done
        </Button>
      </div>
    </div>
  );
}

function focusCopyButton(shown: HTMLElement | null): void {
  shown?.querySelector('button')?.focus();
}
