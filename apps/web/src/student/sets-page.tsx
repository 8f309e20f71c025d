import { NotebookPen } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { numberedTitle } from '../sheet/titles';
import { counted, formatNumber, formatPercent } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Empty } from '../ui/notice';
import { Page, Section } from '../ui/page';
import { CorrectionBadge } from './correction-notices';
import { Deadline } from './deadline';
import { StateIcon, pointsText } from './points';
import { type SetWork, useWork } from './queries';
import { ReviewNotices } from './review-notices';
import { attemptsText, isUnmarkedPaper } from './terms';

const GROUPS = ['Open', 'Practice', 'Coming up', 'On paper', 'Closed'] as const;

function groupOf({ terms: { phase, paperOnly }, practice }: SetWork): (typeof GROUPS)[number] {
  if (paperOnly) return 'On paper';
  if (phase === 'not-open') return 'Coming up';
  if (phase === 'closed') return 'Closed';
  return practice ? 'Practice' : 'Open';
}

/** Puts the nearest deadline first: the next one for open sets, and the latest for closed ones. */
function byDeadline(a: SetWork, b: SetWork): number {
  const endOf = ({ terms }: SetWork): string => terms.dueAt ?? terms.closesAt ?? '9999';
  return endOf(a).localeCompare(endOf(b)) * (a.terms.phase === 'closed' ? -1 : 1);
}

export default function SetsPage(): ReactNode {
  const work = useWork();
  return (
    <Page title="Your problem sets">
      <ReviewNotices />
      <Loaded query={work}>
        {(sets) =>
          sets.length === 0 ? (
            <Empty icon={NotebookPen} title="There are no problem sets yet">
              <p>Problem sets appear here when your instructor publishes them.</p>
            </Empty>
          ) : (
            GROUPS.map((group) => {
              const shown = sets.filter((set) => groupOf(set) === group).sort(byDeadline);
              if (shown.length === 0) return null;
              return (
                <Section key={group} title={group}>
                  {shown.map((set) => (
                    <SetCard key={set.id} set={set} />
                  ))}
                </Section>
              );
            })
          )
        }
      </Loaded>
    </Page>
  );
}

function SetCard({ set }: { set: SetWork }): ReactNode {
  const { id, title, terms, problems, points, possible, practice } = set;
  const isOpened = terms.phase !== 'not-open' && !isUnmarkedPaper(set);
  return (
    <article className="card set-card" aria-label={title}>
      <div className="stack tight">
        <h3>{isOpened ? <Link href={`/sets/${id}`}>{title}</Link> : title}</h3>
        <Deadline set={set} />
        {!practice && !set.excused && (
          <p className="set-points">
            {points === null ? (
              <span className="soft">{counted(possible, 'point')}</span>
            ) : (
              <>
                <b>{pointsText(points, possible)}</b> <span className="soft">points</span>
              </>
            )}
          </p>
        )}
      </div>
      {isOpened && problems.length > 0 ? (
        <ol className="plain-list problem-list">
          {problems.map((problem) => (
            <li key={problem.position}>
              <StateIcon problem={problem} />
              <Link href={`/sets/${id}/${problem.position}`}>
                {problem.position}. {numberedTitle(problems, problem)}
              </Link>
              <span className="soft small">
                <CorrectionBadge set={set} problem={problem} />{' '}
                {problem.attempts === 0 && problem.hasDraft && 'Draft · '}
                {problem.override && 'Set by staff · '}
                {attemptsText(problem, terms)}
              </span>
              <span className="problem-points">{scoreText(problem, practice)}</span>
            </li>
          ))}
        </ol>
      ) : (
        <p className="soft">
          {terms.paperOnly
            ? 'You have no marks for it.'
            : `${counted(set.problemCount, 'problem')}, shown ${terms.clock ? 'only once you start the clock' : 'when the set opens'}.`}
        </p>
      )}
    </article>
  );
}

function scoreText(problem: SetWork['problems'][number], isPractice: boolean): string {
  const { dropped, score, points } = problem;
  if (dropped) return 'Dropped';
  if (isPractice) return score === null ? '' : formatPercent(score);
  return score === null ? `– / ${formatNumber(points)}` : pointsText(score * points, points);
}
