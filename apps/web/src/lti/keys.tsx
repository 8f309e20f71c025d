import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { Check } from '../ui/fields';
import { formatTime } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Badge } from '../ui/notice';
import { Section } from '../ui/page';

const STATUSES = {
  next: ['info', 'Next'],
  signing: ['good', 'Signing'],
  retiring: ['plain', 'Retiring'],
} as const;

export function Keys(): ReactNode {
  const [isRotating, setRotating] = useState(false);
  const query = useQuery({
    queryKey: ['lms', 'keys'],
    queryFn: () => dataOf(api.GET('/lms/keys')),
  });
  return (
    <Section
      title="Signing keys"
      lead="The key changes by itself every 90 days, provided that every platform reads the keyset URL."
      actions={<Button onClick={() => setRotating(true)}>Rotate the key</Button>}
    >
      <Loaded query={query}>
        {({ items }) => items.map((key) => <KeyCard key={key.id} details={key} />)}
      </Loaded>
      {isRotating && <RotateDialog onClose={() => setRotating(false)} />}
    </Section>
  );
}

function KeyCard({ details }: { details: Schemas['LtiKey'] }): ReactNode {
  const { id, status, activeAt, retiresAt, pem } = details;
  const [tone, label] = STATUSES[status];
  return (
    <div className="card stack tight">
      <div className="row">
        <Badge tone={tone}>{label}</Badge>
        <code className="as-typed">{id}</code>
      </div>
      <p className="soft small">
        {status !== 'retiring' && `Signs from ${formatTime(activeAt)}. `}
        {retiresAt && `Published until ${formatTime(retiresAt)}.`}
      </p>
      <details>
        <summary>Public key, for an LMS that cannot reach the keyset URL</summary>
        <pre className="as-typed lms-pem">{pem}</pre>
      </details>
    </div>
  );
}

function RotateDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [atOnce, setAtOnce] = useState(false);
  return (
    <FormDialog
      title="Rotate the signing key"
      submit="Rotate"
      danger={atOnce}
      act={() => api.POST('/lms/keys', { body: { atOnce } })}
      onClose={onClose}
    >
      <p>
        The new key is published now and signs from tomorrow. Where the public key was pasted into
        an LMS, paste the new one then. Grades wait until you have.
      </p>
      <Check
        label="Withdraw the old keys at once"
        hint="For a key that may have leaked. The new key signs from now."
        checked={atOnce}
        onChange={setAtOnce}
      />
    </FormDialog>
  );
}
