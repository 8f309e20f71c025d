import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/types';
import { useCourse } from '../../course/course';
import { Button, ButtonLink } from '../../ui/button';
import { useHasStudents } from '../queries';

interface Props {
  sets: Schemas['SetSummary'][];
  onCreate: () => void;
}

/** A checklist for a new course. It is shown until the course has students and a published set. */
export function FirstSteps({ sets, onCreate }: Props): ReactNode {
  const { demo } = useCourse();
  const { data: hasStudents } = useHasStudents();
  const isPublished = sets.some(({ status }) => status === 'published');
  const latest = sets.at(-1);
  if (isPublished && hasStudents !== false) return null;
  return (
    <section className="card stack">
      <h2>Get your course going</h2>
      <ol className="plain-list first-steps">
        <Step
          title="Add your students"
          isDone={hasStudents}
          action={<ButtonLink href="/people/import">Upload a roster</ButtonLink>}
        >
          Upload or paste a class list. Those who join later get their problems too.
        </Step>
        <Step
          title="Make a problem set"
          isDone={latest !== undefined}
          action={<Button onClick={onCreate}>Make a set</Button>}
        >
          Pick kinds of problem, or start from a ready-made set.
        </Step>
        <Step
          title="Publish it"
          isDone={isPublished}
          action={latest && <ButtonLink href={`/sets/${latest.id}`}>Open the draft</ButtonLink>}
        >
          Each student gets their own variant of each problem.
        </Step>
        {!demo && (
          <Step title="Hand out the links">
            Under People, each student has a personal link that needs no password.
          </Step>
        )}
      </ol>
    </section>
  );
}

interface StepProps {
  title: string;
  isDone?: boolean;
  action?: ReactNode;
  children: ReactNode;
}

function Step({ title, isDone, action, children }: StepProps): ReactNode {
  return (
    <li>
      <span className="number-disc" data-tone={isDone ? 'good' : 'info'}>
        {isDone && <Check role="img" aria-label="Done" />}
      </span>
      <div className="row apart">
        <div>
          <h3>{title}</h3>
          <p className="soft">{children}</p>
        </div>
        {!isDone && action}
      </div>
    </li>
  );
}
