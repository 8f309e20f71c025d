import { type ReactNode, Suspense, lazy, useLayoutEffect, useRef, useState } from 'react';
import { type TypedAnswer, isBlank, toRequest } from '../sheet/answer';
import { Loading } from '../ui/loaded';
import type * as AttemptsModule from './attempts';
import type { DraftKeeper } from './draft-keeper';
import { Givens } from './givens';
import type { SetWork, Submission, Variant } from './queries';
import { mayHandIn } from './terms';
import type { Receipt } from './use-hand-in';
import { useSticky } from './use-sticky';
import { type Replacement, Worksheet } from './worksheet';

const loadAttempts = (): Promise<typeof AttemptsModule> => import('./attempts');
const Attempts = lazy(loadAttempts);
const SolutionView = lazy(() => import('./solution-view'));

type View = 'table' | 'attempts' | 'solution';

interface Props {
  set: SetWork;
  variant: Variant;
  text: ReactNode;
  keeper: DraftKeeper;
  attempts: Submission[];
}

export function ProblemViews({ set, variant, text, keeper, attempts }: Props): ReactNode {
  const last = attempts.at(-1);
  const isInTable = ({ text: sent }: Partial<Submission>): boolean =>
    sent === JSON.stringify(toRequest(keeper.state.answer));
  const [view, setView] = useState<View>(() => {
    const isEmpty = isBlank(variant.sheet, keeper.state.answer);
    if (last) return !mayHandIn(variant) || isInTable(last) || isEmpty ? 'attempts' : 'table';
    return isEmpty && !mayHandIn(variant) && variant.terms.solutionsOut ? 'solution' : 'table';
  });
  const [receipt, setReceipt] = useState<Receipt>();
  const [replacement, setReplacement] = useState<Replacement>();
  const [mendingId, setMendingId] = useState<string>();

  // The button that changes the view from inside it goes with that view, and the focus must not.
  const work = useRef<HTMLDivElement>(null);
  const [arrivals, setArrivals] = useState(0);
  useLayoutEffect(() => {
    if (arrivals === 0 || !work.current) return;
    work.current.focus({ preventScroll: true });
    const { top } = work.current.getBoundingClientRect();
    if (top < 0 || top > innerHeight / 2) work.current.scrollIntoView();
  }, [arrivals]);
  const arriveAt = (next: View): void => {
    setView(next);
    setArrivals((count) => count + 1);
  };

  const given = useRef<HTMLDivElement>(null);
  useSticky(given, view);
  useSticky(work, view);

  const replace = (after: TypedAnswer, said: string): void => {
    setReplacement({ text: said, before: keeper.state.answer, after });
    keeper.change(after);
  };
  const labels: Record<View, string | false> = {
    table: 'Your table',
    attempts: (attempts.length > 0 || receipt !== undefined) && `Attempts (${attempts.length})`,
    solution: variant.terms.solutionsOut && 'Solution',
  };
  const views = (['table', 'attempts', 'solution'] as const).filter((one) => labels[one]);
  const shown = labels[view] ? view : 'table';

  return (
    <div className="problem-body" data-view={shown}>
      {shown === 'solution' ? (
        <details className="problem-text">
          <summary>The problem</summary>
          {text}
        </details>
      ) : (
        <div ref={given} className="problem-text">
          {text}
        </div>
      )}
      <div
        ref={work}
        className="stack problem-work"
        role="group"
        aria-label={labels[shown] || undefined}
        tabIndex={-1}
        // Fetched while they work, so that their marks need nothing more from a failing connection.
        onFocus={() => void loadAttempts().catch(() => undefined)}
      >
        {views.length > 1 && (
          <div className="view-switch">
            {views.map((one) => (
              <button
                key={one}
                type="button"
                aria-pressed={one === shown}
                onClick={() => {
                  setReceipt(undefined);
                  setView(one);
                }}
              >
                {labels[one]}
              </button>
            ))}
          </div>
        )}
        {shown === 'table' && <Givens sheet={variant.sheet} />}
        {shown === 'table' && (
          <Worksheet
            set={set}
            variant={variant}
            keeper={keeper}
            replacement={replacement}
            mending={attempts.find(({ id }) => id === mendingId) ?? last}
            onReplace={replace}
            onReceipt={(got) => {
              setReceipt(got);
              setMendingId(undefined);
              arriveAt('attempts');
            }}
          />
        )}
        {shown === 'attempts' && (
          <Suspense fallback={<Loading />}>
            <Attempts
              set={set}
              variant={variant}
              attempts={attempts}
              receipt={receipt}
              onMend={(attempt, answer) => {
                if (!isInTable(attempt)) replace(answer, 'Filled from that attempt.');
                setMendingId(attempt.id);
                arriveAt('table');
              }}
            />
          </Suspense>
        )}
        {shown === 'solution' && (
          <Suspense fallback={<Loading />}>
            <SolutionView variant={variant} last={last} draft={keeper.state.answer} />
          </Suspense>
        )}
      </div>
    </div>
  );
}
