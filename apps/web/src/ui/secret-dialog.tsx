import { type ReactNode, useState } from 'react';
import { useAction } from '../api/queries';
import { Button } from './button';
import { CopyField } from './copy-field';
import { Dialog } from './dialog';
import { Form } from './form';

export interface Secret {
  label: string;
  value: string;
  /** What to do with it. */
  advice: string;
  /** How long it lasts, or what to do if it is lost. */
  hint?: string;
}

interface Props {
  title: string;
  submit: string;
  make: () => Promise<Secret>;
  onClose: () => void;
  children: ReactNode;
}

/** Asks, makes a link or a token, and shows it for the only time. */
export function SecretDialog({ title, submit, make, onClose, children }: Props): ReactNode {
  const [secret, setSecret] = useState<Secret>();
  const action = useAction(make, setSecret);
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

/** The inside of a dialog, for a secret that has been made. */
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
