import { Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useAction } from '../api/queries';
import { SheetText } from '../sheet/sheet-text';
import { numberedTitle } from '../sheet/titles';
import { Button } from '../ui/button';
import { counted, formatPercent } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { ErrorNotice, Notice } from '../ui/notice';
import { UnsentNotice } from './clock/unsent-notice';
import { pointsText } from './points';
import { ProblemViews } from './problem-views';
import { type SetWork, type Variant, variantParams, useAttempts, usePictures } from './queries';
import { useDraftSaver } from './use-draft';

interface Props {
  set: SetWork;
  variant: Variant;
  /** Shown under the heading. */
  children?: ReactNode;
}

/** One problem: its text beside the student's table, their attempts or the solution. */
export function ProblemSheet({ set, variant, children }: Props): ReactNode {
  const saver = useDraftSaver(variant);
  const attempts = useAttempts(variant);
  const pictures = usePictures(variant.id);
  const fresh = useAction(() => api.POST('/variants/{variantId}/fresh', variantParams(variant.id)));
  const { sheet, position, points, score, dropped, override, earned } = variant;
  const text = <SheetText sheet={sheet} pictures={pictures.data?.pictures} />;
  return (
    <section className="card stack problem-sheet" aria-label={`Problem ${position}`}>
      <div className="row apart problem-head">
        <h2>
          {set.problems.length > 1 && `${position}. `}
          {numberedTitle(set.problems, { position, title: sheet.title })}
        </h2>
        {set.practice && !variant.fixed && set.terms.phase !== 'closed' && (
          <Button icon={Dices} busy={fresh.isPending} onClick={() => fresh.mutate()}>
            New numbers
          </Button>
        )}
        {!set.practice && !dropped && (
          <span className="soft">
            {score === null
              ? counted(points, 'point')
              : `${pointsText(score * points, points)} points`}
          </span>
        )}
      </div>
      {children}
      <ErrorNotice error={fresh.error} />
      {dropped && (
        <Notice tone="plain">This problem was dropped. It does not count towards the set.</Notice>
      )}
      {override && (
        <Notice>
          <p>
            Staff set your score on this problem to <b>{formatPercent(override.score)}</b>
            {earned !== null && `, in place of ${formatPercent(earned)}`}.
          </p>
          <p className="as-typed">Their reason: {override.reason}</p>
        </Notice>
      )}
      {variant.terms.clock && variant.terms.phase === 'closed' && saver.data && (
        <UnsentNotice saver={saver.data} />
      )}
      <Loaded query={saver}>
        {(opened) => (
          <Loaded query={attempts}>
            {(list) => (
              <ProblemViews
                set={set}
                variant={variant}
                text={text}
                saver={opened}
                attempts={list}
              />
            )}
          </Loaded>
        )}
      </Loaded>
    </section>
  );
}
