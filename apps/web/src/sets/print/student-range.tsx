import { type ReactNode, useMemo } from 'react';
import type { Schemas } from '../../api/types';
import { SelectField } from '../../ui/fields';

/** More students at a time make a browser's print preview crawl. */
export const BATCH = 50;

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

/** Everybody or a batch in one pick, and from there any range down to one student. */
export function StudentRange({ students, range, onChange }: Props): ReactNode {
  const { first } = range;
  const last = Math.min(range.last, students.length - 1);
  const names = useMemo(
    () => students.map(({ name }, index) => [String(index), `${index + 1}. ${name}`] as const),
    [students],
  );
  const batches = Array.from({ length: Math.ceil(students.length / BATCH) }, (_, index) => {
    const [from, to] = [index * BATCH, Math.min((index + 1) * BATCH, students.length)];
    const text =
      students.length > BATCH ? `${from + 1} to ${to} of ${students.length}` : 'Everybody';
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
          const isKept = from <= last && last - from < BATCH;
          const to = isKept ? last : from + BATCH - 1;
          onChange({ first: from, last: preset === 'one' ? from : to });
        }}
      />
      {preset !== 'one' && (
        <SelectField
          label="To"
          hint={students.length > BATCH && `Up to ${BATCH} students at a time.`}
          options={names.slice(first, first + BATCH)}
          value={String(last)}
          onChange={(text) => onChange({ first, last: Number(text) })}
        />
      )}
    </>
  );
}
