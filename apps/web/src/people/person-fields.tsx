import type { ReactNode } from 'react';
import { Check, TextField } from '../ui/fields';

interface Props<Values> {
  values: Values;
  onChange: (values: Values) => void;
}

export function PersonFields<Values extends { name: string; email: string }>({
  values,
  onChange,
  emailHint,
  needsEmail = true,
}: Props<Values> & { emailHint?: string; needsEmail?: boolean }): ReactNode {
  return (
    <>
      <TextField
        label="Name"
        path="name"
        autoComplete="off"
        value={values.name}
        onChange={(name) => onChange({ ...values, name })}
        required
      />
      {/* Not type="email": a browser refuses or rewrites addresses that the server takes. */}
      <TextField
        label="Email"
        path="email"
        hint={emailHint}
        inputMode="email"
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        value={values.email}
        onChange={(email) => onChange({ ...values, email })}
        required={needsEmail}
      />
    </>
  );
}

export const ROLE_NAMES = {
  student: 'Student',
  assistant: 'Assistant',
  instructor: 'Instructor',
  administrator: 'Administrator',
};

export function RoleChoice<Role extends keyof typeof ROLE_NAMES>({
  rights,
  value,
  onChange,
}: {
  /** The roles on offer, and what each may do. */
  rights: Partial<Record<Role, string>>;
  value: Role;
  onChange: (role: Role) => void;
}): ReactNode {
  return (
    <fieldset className="stack tight">
      <legend>Role</legend>
      {(Object.keys(rights) as Role[]).map((role) => (
        <Check
          key={role}
          type="radio"
          name="role"
          label={ROLE_NAMES[role]}
          hint={rights[role]}
          checked={role === value}
          onChange={() => onChange(role)}
        />
      ))}
    </fieldset>
  );
}
