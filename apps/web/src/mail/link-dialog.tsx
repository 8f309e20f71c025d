import { type ComponentProps, type ReactNode, useState } from 'react';
import type { Schemas } from '../api/types';
import { useHasMail } from '../session/methods';
import { Check } from '../ui/fields';
import { SecretDialog } from '../ui/secret-dialog';
import { toast } from '../ui/toast';

interface Props extends ComponentProps<typeof SecretDialog> {
  /** Has the server mail the link. Leave it out for someone who has no address. */
  mail?: () => Promise<Schemas['Mail']>;
}

/** Makes a link and shows it or, on a server that sends mail, offers to mail it instead. */
export function LinkDialog({ mail, make, submit, children, ...dialog }: Props): ReactNode {
  const mayMail = useHasMail() && mail !== undefined;
  const [isByHand, setByHand] = useState(false);
  const byMail =
    mayMail &&
    !isByHand &&
    (async (): Promise<undefined> => {
      toast(`The link is on its way to ${(await mail()).email}.`);
    });
  return (
    <SecretDialog {...dialog} submit={byMail ? 'Send email' : submit} make={byMail || make}>
      {children}
      {mayMail && (
        <fieldset className="stack tight">
          <legend>How they get the link</legend>
          <Check
            type="radio"
            name="delivery"
            label="Stepmark sends it"
            hint="By email. Only they see it."
            checked={!isByHand}
            onChange={() => setByHand(false)}
          />
          <Check
            type="radio"
            name="delivery"
            label="I pass it on myself"
            checked={isByHand}
            onChange={() => setByHand(true)}
          />
        </fieldset>
      )}
    </SecretDialog>
  );
}
