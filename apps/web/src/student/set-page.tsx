import { CalendarClock, FileQuestionMark } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, Redirect } from 'wouter';
import { Instructions } from '../markdown/instructions';
import { counted } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Empty } from '../ui/notice';
import { Page } from '../ui/page';
import { TimedSet } from './clock/timed-set';
import { OtherCorrections } from './correction-notices';
import { Deadline } from './deadline';
import { StateIcon, pointsText } from './points';
import { ProblemNav } from './problem-nav';
import { ProblemNumbers } from './problem-numbers';
import { type SetWork, useVariants, useWork } from './queries';
import { ReviewNotices } from './review-notices';
import { isUnmarkedPaper } from './terms';

const BACK = { href: '/', label: 'Your problem sets' };

export function SetPage({ setId, position }: { setId: string; position?: string }): ReactNode {
  const work = useWork();
  return (
    <Loaded query={work} title="Problem set">
      {(sets) => {
        const set = sets.find(({ id }) => id === setId);
        if (!set) {
          return (
            <Page title="Problem set" back={BACK}>
              <Empty icon={FileQuestionMark} title="This set is not available">
                <p>
                  It may not be published yet, or it may have been withdrawn. An exam on paper
                  appears here when its marks are released.
                </p>
              </Empty>
            </Page>
          );
        }
        const total = set.points !== null && !set.practice && set.problems.length > 1 && (
          <p className="set-points">
            <b>{pointsText(set.points, set.possible)}</b> <span className="soft">points</span>
          </p>
        );
        return (
          <Page title={set.title} back={BACK} lead={<Deadline set={set} />} actions={total}>
            {!set.practice && <ReviewNotices setId={set.id} />}
            <Instructions text={set.instructions} />
            {isUnmarkedPaper(set) ? (
              <Empty icon={FileQuestionMark} title="You have no marks for this set">
                {!set.excused && <p>If you handed in a paper, ask your instructor.</p>}
              </Empty>
            ) : set.terms.phase === 'not-open' ? (
              <Empty icon={CalendarClock} title="This set is not open yet">
                <p>Its problems appear here as soon as it opens.</p>
              </Empty>
            ) : (
              <TimedSet set={set}>
                <Problems set={set} position={position} />
              </TimedSet>
            )}
          </Page>
        );
      }}
    </Loaded>
  );
}

function Problems({ set, position }: { set: SetWork; position?: string }): ReactNode {
  const variants = useVariants(set.id);
  const first = set.problems[0]?.position ?? 1;
  const opening =
    set.problems.find(
      ({ attempts, dropped }) => (attempts === 0 || set.terms.paperOnly) && !dropped,
    )?.position ?? first;
  const current = position === undefined ? opening : Number(position);
  return (
    <div className="stack">
      {/* The problem's position goes in the address. Otherwise handing in or reloading would
         jump to the next unanswered problem. */}
      {position === undefined && <Redirect to={`/sets/${set.id}/${opening}`} replace />}
      <ProblemNav
        problems={set.problems}
        current={current}
        hrefOf={(problem) => `/sets/${set.id}/${problem.position}`}
        stateOf={(problem) => <StateIcon problem={problem} />}
      />
      {set.problems.some(({ position: place }, index) => place !== index + 1) && (
        <p className="soft small">
          You have {counted(set.problemCount, 'problem')} from a longer list, so some numbers are
          missing.
        </p>
      )}
      <OtherCorrections set={set} shown={current} />
      <Loaded query={variants}>
        {(list) => {
          const variant = list.find((one) => one.position === current);
          return variant ? (
            <ProblemNumbers key={current} set={set} current={variant} />
          ) : (
            <Empty icon={FileQuestionMark} title="This set has no such problem">
              <Link href={`/sets/${set.id}/${first}`}>Go to the first problem</Link>
            </Empty>
          );
        }}
      </Loaded>
    </div>
  );
}
