import '../policy/policy.css';
import { type ReactNode, use, useState } from 'react';
import { issueAt } from '../../api/api-error';
import { api } from '../../api/client';
import type { Schemas } from '../../api/types';
import { useCourse } from '../../course/course';
import { FormDialog } from '../../ui/dialog';
import { SelectField } from '../../ui/fields';
import { FormContext } from '../../ui/form';
import { formatTime, toLocalInput } from '../../ui/format';
import { toast } from '../../ui/toast';
import { zoneName } from '../policy/local-time';
import { TimeField } from '../policy/time-field';
import { type ProblemSet, setParams } from '../queries';

type Dates = Omit<Schemas['SectionDates'], 'students'>;
type Key = (typeof DATE_FIELDS)[number][0];

export const DATE_FIELDS = [
  ['opensAt', 'Opens', '00:00'],
  ['dueAt', 'Due', '23:59'],
  ['closesAt', 'Closes', '23:59'],
] as const;

export function saveSections(setId: string, all: readonly Dates[]): Promise<unknown> {
  const items = all.map(({ section, opensAt, dueAt, closesAt }) => ({
    section,
    opensAt,
    dueAt,
    closesAt,
  }));
  return api.PUT('/problem-sets/{setId}/section-dates', { ...setParams(setId), body: { items } });
}

interface Props {
  set: ProblemSet;
  items: readonly Dates[];
  /** The sections of the roster that have no dates yet. */
  free: readonly string[];
  /** If this is not given, the dialog asks which section. */
  section?: string;
  onClose: () => void;
}

export function SectionDialog({ set, items, free, section: given, onClose }: Props): ReactNode {
  const { timeZone } = useCourse();
  const [section, setSection] = useState(given ?? free[0] ?? '');
  const [typed, setTyped] = useState<Partial<Record<Key, string>>>({});
  const known = items.find((item) => item.section === section);
  const index = known ? items.indexOf(known) : items.length;
  // A time that was not edited is sent as the server gave it, with its seconds and its offset.
  const time = (key: Key): string | null => (typed[key] ?? known?.[key]) || null;
  const dates = {
    section,
    opensAt: time('opensAt'),
    dueAt: time('dueAt'),
    closesAt: time('closesAt'),
  };
  return (
    <FormDialog
      title={given ? `Dates for ${given}` : 'Dates for a section'}
      submit="Save"
      act={() => saveSections(set.id, items.toSpliced(index, 1, dates))}
      then={() => toast(`${section} has its own dates.`)}
      onClose={onClose}
    >
      <p className="soft">
        Leave a date empty to keep the set’s own. Times are in {zoneName(timeZone)}.
      </p>
      {!given && (
        <SelectField
          label="Section"
          options={free.map((name) => [name, name])}
          value={section}
          onChange={setSection}
        />
      )}
      {DATE_FIELDS.slice(0, set.practice ? 1 : undefined).map(([key, label, defaultTime]) => (
        <DateField
          key={key}
          path={`items.${index}.${key}`}
          label={label}
          hint={set[key] ? `For others: ${formatTime(set[key], timeZone)}` : ''}
          defaultTime={defaultTime}
          value={typed[key] ?? toLocalInput(known?.[key] ?? null, timeZone)}
          onChange={(value) => setTyped({ ...typed, [key]: value })}
        />
      ))}
    </FormDialog>
  );
}

function DateField({
  path,
  ...field
}: Parameters<typeof TimeField>[0] & { path: string }): ReactNode {
  return <TimeField {...field} error={issueAt(use(FormContext)?.error, path)} />;
}
