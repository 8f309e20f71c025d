import { X } from 'lucide-react';
import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { useAction } from '../api/queries';
import { Button } from './button';
import { Form } from './form';

interface Props {
  title: string;
  /** If this is not given, the user cannot dismiss the dialog. */
  onClose?: () => void;
  wide?: boolean;
  children: ReactNode;
}

/** A modal dialog, which is open for as long as it is rendered. */
export function Dialog({ title, onClose, wide, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>('.input:not([readonly], :disabled)')?.focus();
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={wide ? 'wide' : undefined}
      aria-labelledby={id}
      closedby={onClose ? 'closerequest' : 'none'}
      onCancel={(event) => {
        // Cancelling a file chooser inside the dialog fires this event too, and must not close it.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose?.();
      }}
    >
      <div className="stack">
        <div className="dialog-head">
          <h2 id={id} tabIndex={-1}>
            {title}
          </h2>
          {onClose && <Button look="quiet" small icon={X} aria-label="Close" onClick={onClose} />}
        </div>
        {children}
      </div>
    </dialog>
  );
}

interface FormDialogProps<Result> extends Omit<Props, 'onClose'> {
  submit: string;
  danger?: boolean;
  act: () => Promise<Result>;
  /** Runs after `act` has succeeded and the dialog has closed. */
  then?: (result: Result) => void;
  onClose: () => void;
}

/** A dialog with a form, or just a question to confirm. It closes when `act` has succeeded. */
export function FormDialog<Result>({
  submit,
  danger,
  act,
  then,
  children,
  ...dialog
}: FormDialogProps<Result>): ReactNode {
  const action = useAction(act, (result) => {
    dialog.onClose();
    then?.(result);
  });
  return (
    <Dialog {...dialog}>
      <Form
        action={action}
        submit={submit}
        danger={danger}
        buttons={<Button onClick={dialog.onClose}>Cancel</Button>}
      >
        {children}
      </Form>
    </Dialog>
  );
}
