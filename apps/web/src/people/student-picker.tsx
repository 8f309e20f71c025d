import './student-picker.css';
import { type ReactNode, useState } from 'react';
import { Check, SelectField, TextField } from '../ui/fields';
import { counted } from '../ui/format';
import { byName, search } from './search';
import { sectionNames, sectionsOf } from './sections';

export interface Pickable {
  id: string;
  name: string;
  email?: string;
  section: string | null;
  /** Shown under the name. */
  note?: string;
}

interface Props {
  students: readonly Pickable[];
  chosen: readonly string[];
  onChange: (ids: string[]) => void;
}

/** A longer list is cut, as it would make typing slow. "All" still takes every match. */
const MAX_LISTED = 200;

/** Chooses any number of students, one by one or a section at a time. */
export function StudentPicker({ students, chosen, onChange }: Props): ReactNode {
  const [text, setText] = useState('');
  const [section, setSection] = useState('');
  const sections = sectionNames(students);
  const matches = search(students, text)
    .filter((student) => !section || sectionsOf(student).includes(section))
    .sort(byName);
  const ids = new Set(chosen);
  const toggle = (group: readonly Pickable[], isOn: boolean): void => {
    const groupIds = new Set(group.map(({ id }) => id));
    onChange(isOn ? [...new Set([...ids, ...groupIds])] : chosen.filter((id) => !groupIds.has(id)));
  };
  return (
    <fieldset className="stack tight">
      <legend>Students: {chosen.length} chosen</legend>
      <div className="picker-filters">
        <TextField label="Find" type="search" value={text} onChange={setText} />
        {sections.length > 0 && (
          <SelectField
            label="Section"
            options={[['', 'All sections'], ...sections.map((name) => [name, name] as const)]}
            value={section}
            onChange={setSection}
          />
        )}
      </div>
      <div className="picker-list stack tight">
        {matches.length === 0 ? (
          <p className="soft">Nobody matches.</p>
        ) : (
          <Check
            label={`All ${counted(matches.length, 'student')} in this list`}
            checked={matches.every(({ id }) => ids.has(id))}
            onChange={(isOn) => toggle(matches, isOn)}
          />
        )}
        {matches.slice(0, MAX_LISTED).map((student) => (
          <Check
            key={student.id}
            label={student.name}
            hint={student.note ?? student.email}
            checked={ids.has(student.id)}
            onChange={(isOn) => toggle([student], isOn)}
          />
        ))}
        {matches.length > MAX_LISTED && (
          <p className="soft small">
            And {matches.length - MAX_LISTED} more. Type a name to find one.
          </p>
        )}
      </div>
    </fieldset>
  );
}
