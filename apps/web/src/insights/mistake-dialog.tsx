import { useQuery } from '@tanstack/react-query';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { byName } from '../people/search';
import '../sheet/sheet.css';
import { SheetFigures } from '../sheet/sheet-figures';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { counted, formatPercent } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Attempts } from '../work/attempts';

type Student = Schemas['StudentWithMistake'];

/** One bar of a problem's charts: a misconception, or the place of a first mistake. */
export interface Mistake {
  title: string;
  filter: { code?: string; row?: number; field?: string };
}

interface Props {
  setId: string;
  position: number;
  attempt: Schemas['Insights']['attempt'];
  mistake: Mistake;
  onClose: () => void;
}

/** Lists the students behind one bar, and shows the table of each. */
export default function MistakeDialog({
  setId,
  position,
  attempt,
  mistake,
  onClose,
}: Props): ReactNode {
  const params = { path: { setId, position }, query: { attempt, ...mistake.filter } };
  const query = useQuery({
    queryKey: ['insights', 'students', params],
    queryFn: async () => {
      const call = api.GET('/problem-sets/{setId}/insights/problems/{position}/students', {
        params,
      });
      return (await dataOf(call)).items.sort(byName);
    },
  });
  return (
    <Dialog title={mistake.title} wide onClose={onClose}>
      <Loaded query={query}>{(students) => <Students setId={setId} students={students} />}</Loaded>
    </Dialog>
  );
}

function Students({ setId, students }: { setId: string; students: Student[] }): ReactNode {
  const [index, setIndex] = useState(0);
  const student = students[index] ?? students[0];
  if (!student) return <p className="soft">Nobody has this mistake now.</p>;
  const step = (by: number): void => setIndex((index + by + students.length) % students.length);
  return (
    <div className="mistake-students">
      <ul className="plain-list" aria-label={counted(students.length, 'student')}>
        {students.map((one, place) => (
          <li key={one.studentId}>
            <button type="button" aria-pressed={one === student} onClick={() => setIndex(place)}>
              <span>{one.name}</span> <span>{formatPercent(one.score)}</span>
            </button>
          </li>
        ))}
      </ul>
      <div className="stack">
        <div className="row apart">
          <h3>
            <Link href={`/students/${student.studentId}?set=${setId}`}>{student.name}</Link>
          </h3>
          {students.length > 1 && (
            <div className="row">
              <Button
                small
                icon={ChevronLeft}
                aria-label="Previous student"
                onClick={() => step(-1)}
              />
              <Button small icon={ChevronRight} aria-label="Next student" onClick={() => step(1)} />
            </div>
          )}
        </div>
        <StudentTable key={student.submissionId} student={student} />
      </div>
    </div>
  );
}

function StudentTable({ student: { variantId, submissionId } }: { student: Student }): ReactNode {
  const query = useQuery({
    queryKey: ['variant', variantId],
    queryFn: () => dataOf(api.GET('/variants/{variantId}', { params: { path: { variantId } } })),
  });
  return (
    <Loaded query={query}>
      {(variant) => (
        <>
          <SheetFigures figures={variant.sheet.figures} />
          <Attempts variant={variant} firstId={submissionId} />
        </>
      )}
    </Loaded>
  );
}
