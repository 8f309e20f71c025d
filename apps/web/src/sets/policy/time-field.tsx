import { X } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { Button } from '../../ui/button';
import { Field } from '../../ui/fields';

interface Props {
  label: string;
  hint: string;
  error?: string;
  /** The time of day that a newly picked date gets. */
  defaultTime: string;
  value: string;
  onChange: (value: string) => void;
}

const WITH_OFFSET = /\d{4}-\d\d-\d\dT\d\d:\d\d[+-]\d\d:\d\d/g;

/**
 * A field for a local date and time. It has two inputs because the browser's `datetime-local` input
 * fills in the current time of day when a date is picked.
 */
export function TimeField({ label, hint, error, defaultTime, value, onChange }: Props): ReactNode {
  const dateInput = useRef<HTMLInputElement>(null);
  // The date is empty for a moment while it is retyped. This keeps its time of day until then.
  const lastTime = useRef(defaultTime);
  const [date = '', time = ''] = value.split('T');
  // When the clocks go back an hour comes twice, and the server's error names both moments.
  const [first, second] = error?.match(WITH_OFFSET) ?? [];
  const twice = 'The clocks go back that night, so this time comes twice. Which do you mean?';
  return (
    <div className="stack tight">
      <Field label={label} hint={hint} error={second ? twice : error}>
        {(control) => (
          <div className="time-field">
            <input
              {...control}
              ref={dateInput}
              type="date"
              max="9999-12-31"
              value={date}
              onChange={({ target }) => {
                if (time) lastTime.current = time.slice(0, 5);
                onChange(target.value && `${target.value}T${lastTime.current}`);
              }}
            />
            <input
              className="input"
              type="time"
              aria-label={`${label}, time of day`}
              required
              disabled={!date}
              value={time.slice(0, 5)}
              onChange={({ target }) => onChange(`${date}T${target.value}`)}
            />
            {date && (
              <Button
                look="quiet"
                small
                icon={X}
                aria-label={`${label}, clear`}
                onClick={() => {
                  onChange('');
                  dateInput.current?.focus();
                }}
              />
            )}
          </div>
        )}
      </Field>
      {first && second && (
        <div className="row">
          <Button small onClick={() => onChange(first)}>
            The earlier
          </Button>
          <Button small onClick={() => onChange(second)}>
            The later
          </Button>
        </div>
      )}
    </div>
  );
}
