import { type ReactNode, createContext, useCallback, useEffect, useRef, useState } from 'react';
import { issuesOf } from '../api/api-error';
import { Button } from './button';
import { ErrorNotice } from './notice';

interface FormErrors {
  error: unknown;
  /**
   * A field calls this to say that it shows the issues at a path, so that the form need not. It
   * returns a function that undoes the registration.
   */
  registerPath: (path: string) => () => void;
}

export const FormContext = createContext<FormErrors | null>(null);

interface Props {
  /** What `useAction` returns. */
  action: { mutate: () => void; isPending: boolean; error: Error | null };
  submit: string;
  danger?: boolean;
  /** Shown after the submit button. */
  buttons?: ReactNode;
  children?: ReactNode;
}

/** Shows each of the server's issues at the field with its `path`, and any other above the buttons. */
export function Form({ action, submit, danger, buttons, children }: Props): ReactNode {
  const { error, isPending } = action;
  const [paths, setPaths] = useState<string[]>([]);
  const registerPath = useCallback((path: string) => {
    setPaths((known) => [...known, path]);
    return () => setPaths((known) => known.filter((other) => other !== path));
  }, []);
  const issues = issuesOf(error);
  const isAtFields = issues.length > 0 && issues.every(({ path = '' }) => paths.includes(path));
  const form = useRef<HTMLFormElement>(null);
  // The buttons of a long dialog stay in view while it scrolls, so the error may be out of sight.
  useEffect(() => {
    if (error) form.current?.querySelector('[role=alert]')?.scrollIntoView({ block: 'nearest' });
  }, [error]);
  return (
    <form
      ref={form}
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        if (!isPending) action.mutate();
      }}
    >
      <FormContext value={{ error, registerPath }}>{children}</FormContext>
      {!isAtFields && <ErrorNotice error={error} />}
      <div className="row closing-buttons">
        <Button type="submit" look={danger ? 'danger' : 'primary'} busy={isPending}>
          {submit}
        </Button>
        {buttons}
      </div>
    </form>
  );
}
