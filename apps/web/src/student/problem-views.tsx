import { type ReactNode, Suspense, lazy, useLayoutEffect, useRef, useState } from 'react';
import { type TypedAnswer, isBlank, toRequest } from '../sheet/answer';
import { Loading } from '../ui/loaded';
import type * as AttemptsModule from './attempts';
import type { DraftSaver } from './draft-saver';
import { GivenDataPanel } from './given-data-panel';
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
  saver: DraftSaver;
  attempts: Submission[];
}

export function ProblemViews({ set, variant, text, saver, attempts }: Props): ReactNode {
  const last = attempts.at(-1);
  const isInTable = ({ text: sent }: Partial<Submission>): boolean =>
    sent === JSON.stringify(toRequest(saver.state.answer));
  const [view, setView] = useState<View>(() => {
    const isEmpty = isBlank(variant.sheet, saver.state.answer);
    if (last) return !mayHandIn(variant) || isInTable(last) || isEmpty ? 'attempts' : 'table';
    return isEmpty && !mayHandIn(variant) && variant.terms.solutionsOut ? 'solution' : 'table';
  });
  const [receipt, setReceipt] = useState<Receipt>();
  const [replacement, setReplacement] = useState<Replacement>();
  const [revisingId, setRevisingId] = useState<string>();

  // A button inside a view, such as "Hand in", disappears when it switches to another view. The
  // focus is moved to the new view, or keyboard users would lose their place.
  const work = useRef<HTMLDivElement>(null);
  const [focusRequests, setFocusRequests] = useState(0);
  useLayoutEffect(() => {
    if (focusRequests === 0 || !work.current) return;
    work.current.focus({ preventScroll: true });
    const { top } = work.current.getBoundingClientRect();
    if (top < 0 || top > innerHeight / 2) work.current.scrollIntoView();
  }, [focusRequests]);
  const switchAndFocus = (next: View): void => {
    setView(next);
    setFocusRequests((count) => count + 1);
  };

  const given = useRef<HTMLDivElement>(null);
  useSticky(given, view);
  useSticky(work, view);

  const replace = (after: TypedAnswer, message: string): void => {
    setReplacement({ text: message, before: saver.state.answer, after });
    saver.change(after);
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
        // The code that shows marks is loaded while the student works, so that it is there even if
        // the connection fails just after they hand in.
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
        {shown === 'table' && <GivenDataPanel sheet={variant.sheet} />}
        {shown === 'table' && (
          <Worksheet
            set={set}
            variant={variant}
            saver={saver}
            replacement={replacement}
            revising={attempts.find(({ id }) => id === revisingId) ?? last}
            onReplace={replace}
            onReceipt={(got) => {
              setReceipt(got);
              setRevisingId(undefined);
              switchAndFocus('attempts');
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
              onRevise={(attempt, answer) => {
                if (!isInTable(attempt)) replace(answer, 'Filled from that attempt.');
                setRevisingId(attempt.id);
                switchAndFocus('table');
              }}
            />
          </Suspense>
        )}
        {shown === 'solution' && (
          <Suspense fallback={<Loading />}>
            <SolutionView variant={variant} last={last} draft={saver.state.answer} />
          </Suspense>
        )}
      </div>
    </div>
  );
}
