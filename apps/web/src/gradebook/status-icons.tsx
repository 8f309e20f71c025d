import { CalendarPlus, Clock, PencilLine, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Entry, Student } from './rows';

const STATUS_ICONS = [
  { key: 'late', word: 'Late', icon: Clock, tone: 'warning' },
  { key: 'extended', word: 'Extension', icon: CalendarPlus, tone: 'info' },
  { key: 'overridden', word: 'Override', icon: PencilLine, tone: 'info' },
  { key: 'unscored', word: 'Answer not yet scored', icon: TriangleAlert, tone: 'bad' },
] as const;

export function statusLabels(entry: Entry): string[] {
  return STATUS_ICONS.filter(({ key }) => entry[key]).map(({ word }) => word);
}

export function StatusIcons({ entry }: { entry: Entry }): ReactNode {
  return STATUS_ICONS.filter(({ key }) => entry[key]).map(({ key, word, icon: Icon, tone }) => (
    <span key={key} className="grade-mark" data-tone={tone} title={word}>
      <Icon />
    </span>
  ));
}

export function StatusLegend({ students }: { students: readonly Student[] }): ReactNode {
  const used = STATUS_ICONS.filter(({ key }) =>
    students.some(({ sets }) => sets.some((entry) => entry[key])),
  );
  if (used.length === 0) return null;
  return (
    <ul className="row plain-list small soft" aria-label="What the marks mean">
      {used.map(({ key, word, icon: Icon, tone }) => (
        <li key={key}>
          <span className="grade-mark" data-tone={tone}>
            <Icon />
          </span>{' '}
          {word}
        </li>
      ))}
    </ul>
  );
}
