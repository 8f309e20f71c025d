import { type ComponentProps, type ReactNode, use, useEffect, useId } from 'react';
import { issueAt } from '../api/api-error';
import { FormContext } from './form';

export interface Labelled {
  label: string;
  hint?: ReactNode;
  /** The field's path in the request's body. The server's issue with that path is shown here. */
  path?: string;
  error?: string;
}

interface ControlProps {
  id: string;
  className: string;
  'aria-describedby': string | undefined;
  'aria-invalid': true | undefined;
}

/** Puts a label, a hint and an error around any control. */
export function Field({
  label,
  hint,
  path,
  error,
  children,
}: Labelled & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const form = use(FormContext);
  const registerPath = form?.registerPath;
  useEffect(() => (path ? registerPath?.(path) : undefined), [registerPath, path]);
  const message = error ?? (path && issueAt(form?.error, path));
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({
        id,
        className: 'input',
        'aria-describedby': message || hint ? `${id}error ${id}hint` : undefined,
        'aria-invalid': message ? true : undefined,
      })}
      {message && (
        <p id={`${id}error`} className="field-error" role="alert">
          {message}
        </p>
      )}
      {hint && (
        <p id={`${id}hint`} className="field-hint">
          {hint}
        </p>
      )}
    </div>
  );
}

type FieldProps<Tag extends 'input' | 'textarea' | 'select', Value = string> = Labelled &
  Omit<ComponentProps<Tag>, 'value' | 'onChange'> & {
    value: Value;
    onChange: (value: Value) => void;
  };

export function TextField({
  label,
  hint,
  path,
  error,
  onChange,
  ...props
}: FieldProps<'input'>): ReactNode {
  return (
    <Field label={label} hint={hint} path={path} error={error}>
      {(control) => (
        <input {...control} {...props} onChange={({ target }) => onChange(target.value)} />
      )}
    </Field>
  );
}

export function TextArea({
  label,
  hint,
  path,
  error,
  onChange,
  ...props
}: FieldProps<'textarea'>): ReactNode {
  return (
    <Field label={label} hint={hint} path={path} error={error}>
      {(control) => (
        <textarea
          rows={4}
          {...control}
          {...props}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
  );
}

export function SelectField<Value extends string>({
  label,
  hint,
  path,
  error,
  options,
  onChange,
  ...props
}: FieldProps<'select', Value> & {
  options: readonly (readonly [value: Value, text: string])[];
}): ReactNode {
  return (
    <Field label={label} hint={hint} path={path} error={error}>
      {(control) => (
        <select {...control} {...props} onChange={({ target }) => onChange(target.value as Value)}>
          {options.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** A checkbox, or with `type="radio"` and a `name` one of a choice. */
export function Check({
  label,
  hint,
  onChange,
  ...props
}: Pick<Labelled, 'label' | 'hint'> &
  Omit<ComponentProps<'input'>, 'onChange'> & { onChange: (checked: boolean) => void }): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" {...props} onChange={({ target }) => onChange(target.checked)} />
      <span>
        {label}
        {hint && <span className="field-hint">{hint}</span>}
      </span>
    </label>
  );
}
