import { type ReactNode, useState } from 'react';
import { FormDialog } from '../ui/dialog';
import { Check, TextField } from '../ui/fields';
import { EVENTS, type Endpoint } from './endpoint';

type Fields = Pick<Endpoint, 'url' | 'events'>;

interface Props<Result> {
  /** The endpoint to edit. Leave it out to add a new one. */
  endpoint?: Fields;
  save: (fields: Fields) => Promise<Result>;
  then: (result: Result) => void;
  onClose: () => void;
}

export function EndpointDialog<Result>({ endpoint, save, ...dialog }: Props<Result>): ReactNode {
  const [url, setUrl] = useState(endpoint?.url ?? '');
  const [events, setEvents] = useState(endpoint?.events ?? EVENTS.map(([type]) => type));
  const act = (): Promise<Result> =>
    events.length > 0
      ? save({ url, events })
      : Promise.reject(new Error('Choose at least one event.'));
  return (
    <FormDialog
      title={endpoint ? 'Edit endpoint' : 'New endpoint'}
      submit={endpoint ? 'Save' : 'Add'}
      act={act}
      {...dialog}
    >
      <TextField
        label="Address"
        path="url"
        hint="It will be sent students' names, emails and grades."
        placeholder="https://"
        inputMode="url"
        autoCapitalize="none"
        spellCheck={false}
        required
        value={url}
        onChange={setUrl}
      />
      <fieldset className="stack tight">
        <legend>Events</legend>
        {EVENTS.map(([type, meaning]) => (
          <Check
            key={type}
            label={type}
            hint={meaning}
            checked={events.includes(type)}
            onChange={(isOn) =>
              setEvents(isOn ? [...events, type] : events.filter((other) => other !== type))
            }
          />
        ))}
      </fieldset>
    </FormDialog>
  );
}
