import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Badge, Notice } from '../ui/notice';
import { Time } from '../ui/time';
import { NewNumbersButton } from './new-numbers-button';
import type { SetWork, Variant } from './queries';
import { mayHandIn } from './terms';

type Problem = SetWork['problems'][number];

/** A correction is news until the student has answered, or can answer no more. */
function isNews({ correction, dropped }: Problem, { terms }: SetWork): boolean {
  return correction?.answered === false && !dropped && terms.phase !== 'closed';
}

export function CorrectionBadge({ set, problem }: { set: SetWork; problem: Problem }): ReactNode {
  if (!isNews(problem, set)) return null;
  return (
    <Badge tone="warning">
      {problem.correction?.change === 'added' ? 'New problem' : 'Problem changed'}
    </Badge>
  );
}

/** Points to the changed problems of a set, other than the one that is open. */
export function OtherCorrections({ set, shown }: { set: SetWork; shown: number }): ReactNode {
  const changed = set.problems.filter((one) => one.position !== shown && isNews(one, set));
  if (changed.length === 0) return null;
  return (
    <Notice tone="warning">
      {changed.map(({ position, correction }) => (
        <p key={position}>
          <Link href={`/sets/${set.id}/${position}`}>Problem {position}</Link> was{' '}
          {correction?.change}.
        </p>
      ))}
    </Notice>
  );
}

function Note({ correction }: Pick<Variant, 'correction'>): ReactNode {
  return correction?.note && <p className="as-typed">Your instructor writes: {correction.note}</p>;
}

function earlierWorkText({ scoring, practice }: SetWork, variant: Variant): string {
  const { earlierWork, answered } = variant.correction ?? {};
  if (!earlierWork || practice) return '';
  const isOpen = !answered && mayHandIn(variant);
  const sentences =
    earlierWork === 'keep'
      ? [
          'What you handed in before still counts.',
          isOpen &&
            `If you answer again, your ${scoring === 'best' ? 'best' : 'latest'} attempt counts.`,
        ]
      : ['What you handed in before no longer counts.', isOpen && 'Please answer again.'];
  const attempts = isOpen && variant.attemptsLeft !== null && 'You have all your attempts again.';
  return [...sentences, attempts].filter(Boolean).join(' ');
}

/** Stands above a problem that was corrected or added. */
export function CorrectionNotice({ set, variant }: { set: SetWork; variant: Variant }): ReactNode {
  const { correction } = variant;
  if (!correction) return null;
  const earlierWork = earlierWorkText(set, variant);
  return (
    <Notice tone={correction.answered ? 'plain' : 'warning'}>
      <p>
        <b>This problem was {correction.change}</b> on <Time at={correction.at} />.
      </p>
      <Note correction={correction} />
      {earlierWork && <p>{earlierWork}</p>}
    </Notice>
  );
}

/** Stands above a problem as it was before a correction. */
export function OldProblemNotice({ old, current }: { old: Variant; current: Variant }): ReactNode {
  return (
    <Notice tone="warning">
      <p role="status">
        <b>This problem was corrected.</b> You are looking at the old one.
      </p>
      <Note correction={current.correction} />
      {!old.counts && <p>Answers to it no longer count.</p>}
      {old.answerableUntil && mayHandIn(old) && (
        <p>
          You can hand in one more answer to it, until <Time at={old.answerableUntil} />. That uses
          no attempt.
        </p>
      )}
      <div className="row">
        <NewNumbersButton />
      </div>
    </Notice>
  );
}
