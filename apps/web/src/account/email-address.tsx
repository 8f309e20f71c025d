import type { ReactNode } from 'react';
import { Badge } from '../ui/notice';

export function EmailAddress({
  email,
  isUnproven,
}: {
  email: string;
  isUnproven: boolean;
}): ReactNode {
  return (
    <>
      {email} {isUnproven && <Badge tone="warning">Unproven</Badge>}
    </>
  );
}

/** Explains the badge, under a list that has one. */
export function UnprovenNote(): ReactNode {
  return (
    <p className="soft small">
      Unproven: only an instructor has said that this address is theirs, and whoever opened the
      invitation holds the account. A link from an administrator proves it, and so does one that
      Stepmark emails, or a campus sign-in.
    </p>
  );
}
