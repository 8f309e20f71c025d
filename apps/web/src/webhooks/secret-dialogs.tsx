import { type ReactNode, useState } from 'react';
import { Dialog, FormDialog } from '../ui/dialog';
import { SelectField } from '../ui/fields';
import { ShownSecret } from '../ui/secret-dialog';
import { Time } from '../ui/time';

const GRACE = [
  ['24', 'For a day'],
  ['168', 'For a week'],
  ['0', 'No longer: it has leaked'],
] as const;

export function SigningSecretDialog({
  secret,
  onClose,
}: {
  secret: string;
  onClose: () => void;
}): ReactNode {
  return (
    <Dialog title="Copy the secret now" onClose={onClose}>
      <ShownSecret
        label="Signing secret"
        value={secret}
        advice="Give it to the other system. Any Standard Webhooks library takes it as it is."
        hint="It is shown only this once. If you lose it, rotate it."
        onDone={onClose}
      />
    </Dialog>
  );
}

interface RotateProps {
  rotate: (query: { graceHours: number }) => Promise<{ secret: string }>;
  onSecret: (secret: string) => void;
  onClose: () => void;
}

export function RotateDialog({ rotate, onSecret, onClose }: RotateProps): ReactNode {
  const [hours, setHours] = useState<(typeof GRACE)[number][0]>('24');
  return (
    <FormDialog
      title="Rotate the secret"
      submit="Rotate"
      act={() => rotate({ graceHours: Number(hours) })}
      then={({ secret }) => onSecret(secret)}
      onClose={onClose}
    >
      <SelectField
        label="The present secret keeps working"
        hint="That gives you time to put the new one into the other system. Any older secret stops at once."
        options={GRACE}
        value={hours}
        onChange={setHours}
      />
    </FormDialog>
  );
}

export function GraceNote({ until }: { until: string | null }): ReactNode {
  return (
    until && (
      <p className="soft small">
        The previous secret works too until <Time at={until} />.
      </p>
    )
  );
}
