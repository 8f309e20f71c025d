import { Check, Copy } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Button } from './button';
import { Field, type Labelled } from './fields';

/** A read-only field with a Copy button, for a link or a secret. */
export function CopyField({ value, ...labelled }: Labelled & { value: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(value);
    } catch {
      // Plain http and most frames have no clipboard API.
      if (!document.execCommand('copy')) return;
    }
    setCopied(value);
  };
  return (
    <Field {...labelled}>
      {(control) => (
        <div className="copy-field">
          <input
            {...control}
            ref={input}
            value={value}
            readOnly
            onFocus={({ target }) => target.select()}
          />
          <Button
            icon={copied === value ? Check : Copy}
            aria-live="polite"
            onClick={() => void copy()}
          >
            {copied === value ? 'Copied' : 'Copy'}
          </Button>
        </div>
      )}
    </Field>
  );
}
