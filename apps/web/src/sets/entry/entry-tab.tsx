import { useQuery } from '@tanstack/react-query';
import { Check, Users } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { useSearchParams } from 'wouter';
import { queryClient } from '../../api/queries';
import type { Member } from '../../people/members';
import { Button } from '../../ui/button';
import { SelectField } from '../../ui/fields';
import { counted } from '../../ui/format';
import { Loaded } from '../../ui/loaded';
import { Badge, Empty, Notice } from '../../ui/notice';
import { type ProblemSet, useStudents } from '../queries';
import { SET_GRADES_KEY, useSetGrades } from '../use-set-grades';
import { EntryForm, type EntryHandle } from './entry-form';
import './entry.css';
import { paperQuery } from './papers';
import { type Order, type Place, nextPlace } from './places';
import { StudentPicker, detailOf } from './student-picker';

const ORDERS = [
  ['student', 'One student at a time'],
  ['problem', 'One problem at a time'],
] as const;

export default function EntryTab({ set }: { set: ProblemSet }): ReactNode {
  const [search] = useSearchParams();
  return (
    <Loaded query={useStudents()}>
      {(students) => {
        const student = students.find(({ id }) => id === search.get('student')) ?? students[0];
        return student ? (
          <Pile set={set} students={students} student={student} />
        ) : (
          <Empty icon={Users} title="No students yet">
            <p>Once the course has students, you can type in their answers here.</p>
          </Empty>
        );
      }}
    </Loaded>
  );
}

interface Props {
  set: ProblemSet;
  students: Member[];
  student: Member;
}

/** Leads through a pile of papers. Every move saves what was typed first, and stays if that fails. */
function Pile({ set, students, student }: Props): ReactNode {
  const [search, setSearch] = useSearchParams();
  const [order, setOrder] = useState<Order>('student');
  const [focusRequest, setFocusRequest] = useState<object | undefined>({});
  const [lastSaved, setLastSaved] = useState('');
  const [isAtEnd, setAtEnd] = useState(false);
  const [roundsBack, setRoundsBack] = useState<Record<number, number>>({});
  const form = useRef<EntryHandle>(null);
  const find = useRef<HTMLInputElement>(null);
  const { data: grades } = useSetGrades(set.id);
  const paper = useQuery(paperQuery(set.id, student.id));

  const variants = paper.data?.variants ?? [];
  const wanted = Number(search.get('problem') ?? 1);
  const variant = variants.find(({ position }) => position >= wanted) ?? variants.at(-1);
  const here = { studentId: student.id, position: variant?.position ?? wanted };
  const studentIds = students
    .map(({ id }) => id)
    .filter((id) => id === student.id || !grades?.get(id)?.excused);
  const nextId = studentIds[studentIds.indexOf(student.id) + 1];
  useEffect(() => {
    if (nextId) void queryClient.prefetchQuery(paperQuery(set.id, nextId));
  }, [set.id, nextId]);

  const goTo = async (place: Place | undefined, wantsFocus = true): Promise<void> => {
    if (form.current && !(await form.current.save())) return;
    setAtEnd(!place);
    if (!place) return;
    setFocusRequest(wantsFocus ? {} : undefined);
    setSearch({ student: place.studentId, problem: String(place.position) }, { replace: true });
  };
  const move = (step: 1 | -1): void => {
    const positions = set.problems.filter(({ dropped }) => !dropped).map((one) => one.position);
    const ownPositions = variants.map(({ position }) => position);
    // One problem at a time, a student who lacks the problem must not change which one that is.
    const from = order === 'problem' ? { ...here, position: wanted } : here;
    void goTo(nextPlace(from, step, order, { studentIds, positions, ownPositions }));
  };
  const press = (event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    if (event.key === 'Enter') move(event.shiftKey ? -1 : 1);
    else if (event.key === 'k') find.current?.focus();
    else return;
    event.preventDefault();
  };
  const saved = async (text: string): Promise<void> => {
    void queryClient.invalidateQueries({ queryKey: SET_GRADES_KEY });
    await queryClient.invalidateQueries({ queryKey: paperQuery(set.id, student.id).queryKey });
    setLastSaved(`${student.name}, problem ${here.position}: ${text}`);
  };

  const scored = [...(grades?.values() ?? [])].filter((one) => typeof one?.points === 'number');
  return (
    <div className="stack" onKeyDown={press}>
      <div className="columns">
        <StudentPicker
          students={students}
          grades={grades}
          studentId={student.id}
          findRef={find}
          onChoose={(studentId, isFound) =>
            void goTo({ studentId, position: order === 'student' ? 1 : wanted }, isFound)
          }
        />
        <SelectField label="Order" options={ORDERS} value={order} onChange={setOrder} />
      </div>
      <div className="row apart small">
        <p role="status">{lastSaved}</p>
        <p className="soft">
          {scored.length} of {counted(students.length, 'student')} with points
        </p>
      </div>
      <section className="card stack" aria-label="Paper">
        <div className="row apart">
          <h2>
            {student.name} <span className="soft small">{detailOf(student)}</span>{' '}
            {grades?.get(student.id)?.excused && <Badge>Excused</Badge>}
          </h2>
          <div className="row" role="group" aria-label="Problems">
            {variants.map(({ position, score }) => (
              <Button
                key={position}
                small
                look={position === here.position ? 'primary' : undefined}
                icon={score === null ? undefined : Check}
                aria-label={`Problem ${position}${score === null ? '' : ', has points'}`}
                aria-pressed={position === here.position}
                onClick={() => void goTo({ ...here, position })}
              >
                {position}
              </Button>
            ))}
          </div>
        </div>
        <Loaded query={paper}>
          {({ entries }) =>
            variant && (
              <EntryForm
                key={variant.id}
                ref={form}
                current={variant}
                entries={entries}
                roundsBack={roundsBack[here.position] ?? 0}
                onRoundsBack={(rounds) => setRoundsBack({ ...roundsBack, [here.position]: rounds })}
                focusRequest={focusRequest}
                onSaved={saved}
                onMove={move}
              />
            )
          }
        </Loaded>
        <div role="status">{isAtEnd && <Notice>There is no paper beyond this one.</Notice>}</div>
      </section>
      <p className="soft small entry-keys">
        <kbd>Enter</kbd> next cell · <kbd>Ctrl</kbd>+<kbd>Enter</kbd> save and go on ·{' '}
        <kbd>Ctrl</kbd>+<kbd>Shift</kbd>+<kbd>Enter</kbd> save and go back · <kbd>Ctrl</kbd>+
        <kbd>K</kbd> find a student. What you enter is never late, and uses up no attempt.
      </p>
    </div>
  );
}
