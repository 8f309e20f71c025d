import { type ReactNode, type Ref, useState } from 'react';
import type { Entry } from '../../gradebook/rows';
import type { Member } from '../../people/members';
import { search } from '../../people/search';
import { SelectField, TextField } from '../../ui/fields';
import { counted } from '../../ui/format';

interface Props {
  students: readonly Member[];
  grades: ReadonlyMap<string, Entry | undefined> | undefined;
  studentId: string;
  findRef: Ref<HTMLInputElement>;
  /** `isFound` says that the search chose them, so typing goes on in the grid. */
  onChoose: (studentId: string, isFound: boolean) => void;
}

/** What a worksheet says beside the name, which tells students of the same name apart. */
export function detailOf({ studentNumber, email }: Member): string {
  return studentNumber ?? email;
}

export function StudentPicker({
  students,
  grades,
  studentId,
  findRef,
  onChoose,
}: Props): ReactNode {
  const [text, setText] = useState('');
  const matches = text.trim() ? search(students, text) : [];
  const [match] = matches;
  const others =
    matches.length > 1
      ? ` ${counted(matches.length - 1, 'other matches', 'others match')} too.`
      : '';
  const found = match ? `Enter opens ${match.name}.${others}` : 'No student matches.';
  return (
    <>
      <SelectField
        label="Student"
        value={studentId}
        onChange={(id) => onChoose(id, false)}
        options={students.map((one) => [one.id, describe(one, grades?.get(one.id))])}
      />
      <TextField
        ref={findRef}
        label="Find a student"
        type="search"
        placeholder="Name, email or number"
        hint={<span role="status">{text.trim() && found}</span>}
        value={text}
        onChange={setText}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || !match) return;
          // Otherwise the key would be typed into the cell that gets the focus.
          event.preventDefault();
          event.stopPropagation();
          setText('');
          onChoose(match.id, true);
        }}
      />
    </>
  );
}

function describe(student: Member, grade: Entry | undefined): string {
  const scored = grade?.scores.filter((score) => score !== null).length ?? 0;
  const state = grade?.excused ? 'excused' : scored > 0 && `${scored} done`;
  return [student.name, state, detailOf(student)].filter(Boolean).join(' · ');
}
