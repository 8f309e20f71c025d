import type { ReactNode } from 'react';
import { SelectField, TextField } from '../ui/fields';

export interface CourseValues {
  name: string;
  timeZone: string;
}

export function CourseFields({
  values,
  onChange,
}: {
  values: CourseValues;
  onChange: (values: CourseValues) => void;
}): ReactNode {
  const zones = [
    ...new Set([values.timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')]),
  ].sort();
  return (
    <>
      <TextField
        label="Course name"
        path="name"
        value={values.name}
        onChange={(name) => onChange({ ...values, name })}
        required
      />
      <SelectField
        label="Time zone"
        hint="You set deadlines in this zone. Students see them in their own."
        path="timeZone"
        options={zones.map((zone) => [zone, zone.replaceAll('_', ' ')])}
        value={values.timeZone}
        onChange={(timeZone) => onChange({ ...values, timeZone })}
      />
    </>
  );
}
