import { type ReactNode, useMemo } from 'react';
import type { Schemas } from '../../api/types';
import { SelectField } from '../../ui/fields';

/** More students at a time make a browser's print preview crawl. */
export const BATCH_SIZE = 50;

interface Range {
  first: number;
  last: number;
}

interface Props {
  students: Schemas['Member'][];
  /** Indexes into `students`, both included. */
  range: Range;
  onChange: (range: Range) => void;
}

/** Chooses whom to print for: everybody, one batch, any range of students, or one student. */
export function StudentRange({ students, range, onChange }: Props): ReactNode {
  const { first } = range;
  const last = Math.min(range.last, students.length - 1);
  const names = useMemo(
    () => students.map(({ name }, index) => [String(index), `${index + 1}. ${name}`] as const),
    [students],
  );
  const batches = Array.from({ length: Math.ceil(students.length / BATCH_SIZE) }, (_, index) => {
    const [from, to] = [index * BATCH_SIZE, Math.min((index + 1) * BATCH_SIZE, students.length)];
    const text =
      students.length > BATCH_SIZE ? `${from + 1} to ${to} of ${students.length}` : 'Everybody';
    return [`${from} ${to - 1}`, text] as const;
  });
  const presets = [...batches, ['one', 'One student'] as const];
  const batch = batches.find(([key]) => key === `${first} ${last}`)?.[0];
  const preset = batch ?? (first === last ? 'one' : 'range');
  return (
    <>
      <SelectField
        label="For whom"
        options={preset === 'range' ? [...presets, ['range', 'A range']] : presets}
        value={preset}
        onChange={(key) => {
          const [from = first, to = first] = key === 'one' ? [] : key.split(' ').map(Number);
          onChange({ first: from, last: to });
        }}
      />
      <SelectField
        label={preset === 'one' ? 'Student' : 'From'}
        options={names}
        value={String(first)}
        onChange={(text) => {
          const from = Number(text);
          const isKept = from <= last && last - from < BATCH_SIZE;
          const to = isKept ? last : from + BATCH_SIZE - 1;
          onChange({ first: from, last: preset === 'one' ? from : to });
        }}
      />
      {preset !== 'one' && (
        <SelectField
          label="To"
          hint={students.length > BATCH_SIZE && `Up to ${BATCH_SIZE} students at a time.`}
          options={names.slice(first, first + BATCH_SIZE)}
          value={String(last)}
          onChange={(text) => onChange({ first, last: Number(text) })}
        />
      )}
    </>
  );
}
