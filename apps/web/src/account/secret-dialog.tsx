import { type ReactNode, useState } from 'react';
import { useAction } from '../api/queries';
import type { Schemas } from '../api/types';
import { Button } from '../ui/button';
import { CopyField } from '../ui/copy-field';
import { Dialog } from '../ui/dialog';
import { Form } from '../ui/form';
import { formatTime } from '../ui/format';

export interface Secret {
  label: string;
  value: string;
  /** What to do with it. */
  advice: string;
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
    <Dialog {...{ title, onClose }}>
      {secret ? (
        <div className="stack" ref={focusCopyButton}>
          <p>{secret.advice}</p>
          <CopyField
            label={secret.label}
            value={secret.value}
            hint="Copy it now. Stepmark cannot show it again."
          />
          <div className="row">
            <Button look="primary" onClick={onClose}>
              Done
            </Button>
          </div>
        </div>
      ) : (
        <Form {...{ action, submit }} buttons={<Button onClick={onClose}>Cancel</Button>}>
          {children}
        </Form>
      )}
    </Dialog>
  );
}

function focusCopyButton(shown: HTMLElement | null): void {
  shown?.querySelector('button')?.focus();
}

/** An invitation or a password reset. */
export function oneTimeLink(
  label: string,
  { url, expiresAt }: Schemas['Link'],
  { name, email }: { name: string; email: string },
): Secret {
  const until = expiresAt ? `, until ${formatTime(expiresAt)}` : '';
  return {
    label,
    value: url,
    advice: `Send this link to ${name} (${email}) yourself, as Stepmark sends no email. It works once${until}.`,
  };
}

export function apiToken(value: string): Secret {
  return {
    label: 'API token',
    value,
    advice: 'A script sends it as “Authorization: Bearer …”. Keep it as you would a password.',
  };
}
