import { useQuery } from '@tanstack/react-query';
import { ChevronDown, ChevronUp, CircleCheck, Info } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { Button } from '../ui/button';
import { counted, formatPercent } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Empty, Notice } from '../ui/notice';
import { Time } from '../ui/time';
import { type Flag, FlagSide } from './flag-side';

const PAGE = 20;
const AND = new Intl.ListFormat('en-GB');

export function SharingFlags({ setId }: { setId: string }): ReactNode {
  const query = useQuery({
    queryKey: ['sharing-flags', setId],
    queryFn: () =>
      dataOf(api.GET('/problem-sets/{setId}/sharing-flags', { params: { path: { setId } } })),
    refetchOnWindowFocus: false,
  });
  return <Loaded query={query}>{(report) => <Report {...report} setId={setId} />}</Loaded>;
}

function Report({
  items,
  skipped,
  setId,
}: Schemas['SharingReport'] & { setId: string }): ReactNode {
  const [shown, setShown] = useState(PAGE);
  if (skipped.some(({ reason }) => reason === 'practice')) {
    return (
      <Empty icon={Info} title="Practice sets are not checked">
        <p>They earn no points, and students can see their solutions.</p>
      </Empty>
    );
  }
  return (
    <div className="stack">
      {items.length === 0 ? (
        <Empty icon={CircleCheck} title="Nothing is flagged">
          <p>
            No answer was found that fits a classmate’s variant in place of the student’s own. Very
            short answers say too little to tell.
          </p>
        </Empty>
      ) : (
        <Notice>
          <p>
            <strong>
              {counted(items.length, 'answer fits', 'answers fit')} a classmate’s variant better
              than the student’s own.
            </strong>{' '}
            That is a reason to ask, not a finding: sheets get mixed up, people study together, and
            the classmate may know nothing of it. Only staff see this, and no grade has changed.
          </p>
        </Notice>
      )}
      {items.slice(0, shown).map((flag, index) => (
        <FlagCard key={flag.submissionId} flag={flag} setId={setId} startsOpen={index === 0} />
      ))}
      {items.length > shown && (
        <div className="row">
          <Button onClick={() => setShown(shown + PAGE)}>Show more</Button>
        </div>
      )}
      {skipped.length > 0 && (
        <p className="small soft">
          Not checked, because everyone has the same one:{' '}
          {AND.format(skipped.map(({ position }) => `problem ${position}`))}.
        </p>
      )}
    </div>
  );
}

function FlagCard({
  flag,
  setId,
  startsOpen,
}: {
  flag: Flag;
  setId: string;
  startsOpen: boolean;
}): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  const { student, classmate, othersWithVariant } = flag;
  const linkTo = ({ id, name, dropped }: Flag['student']): ReactNode => (
    <>
      <Link href={`/students/${id}?set=${setId}`}>{name}</Link>
      {dropped && ' (dropped)'}
    </>
  );
  return (
    <section className="card stack">
      <div className="stack tight">
        <h2>
          An answer by {linkTo(student)} fits the variant of {linkTo(classmate)}
        </h2>
        <p className="small soft">
          Problem {flag.position}, {flag.title} · attempt {flag.attempt} ·{' '}
          <Time at={flag.receivedAt} />
        </p>
        <p>
          It scores <strong>{formatPercent(student.score)}</strong> on their own variant and{' '}
          <strong>{formatPercent(classmate.score)}</strong> on the classmate’s. <Timing {...flag} />
          {othersWithVariant > 0 &&
            ` That variant was also set for ${counted(othersWithVariant, 'other student')}.`}
        </p>
      </div>
      <div className="row">
        <Button
          small
          icon={isOpen ? ChevronUp : ChevronDown}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          Side by side
        </Button>
      </div>
      {isOpen && (
        <div className="flag-sides">
          <FlagSide flag={flag} side={student} heading={`Own variant: ${student.name}`} />
          <FlagSide
            flag={flag}
            side={classmate}
            heading={`Classmate’s variant: ${classmate.name}`}
          />
        </div>
      )}
    </section>
  );
}

function Timing({ classmateSubmission: theirs }: Flag): ReactNode {
  if (!theirs) return 'The classmate has handed nothing in for this problem.';
  return (
    <>
      The classmate handed in {theirs.same ? 'the same' : 'a different'} answer{' '}
      {theirs.earlier ? 'earlier' : 'later'}, on <Time at={theirs.receivedAt} />.
    </>
  );
}
