import { type ReactNode, Suspense, lazy, useState } from 'react';
import { type TypedAnswer, isBlank, toRequest } from '../sheet/answer';
import { answerLabel } from '../sheet/lines/line-bank';
import { Loading } from '../ui/loaded';
import type * as AttemptsModule from './attempts';
import type { DraftSaver } from './draft-saver';
import { ProblemLayout, type View, useWorkFocus } from './problem-layout';
import type { SetWork, Submission, Variant } from './queries';
import { mayHandIn } from './terms';
import type { Receipt } from './use-hand-in';
import { type Replacement, Worksheet } from './worksheet';

const loadAttempts = (): Promise<typeof AttemptsModule> => import('./attempts');
const Attempts = lazy(loadAttempts);
const SolutionView = lazy(() => import('./solution-view'));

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

  const [work, focusWork] = useWorkFocus();
  const switchAndFocus = (next: View): void => {
    setView(next);
    focusWork();
  };

  const replace = (after: TypedAnswer, message: string): void => {
    setReplacement({ text: message, before: saver.state.answer, after });
    saver.change(after);
  };
  const { paperOnly } = variant.terms;
  const labels: Record<View, string | false> = {
    table: !paperOnly && answerLabel(variant.sheet),
    attempts:
      (attempts.length > 0 || receipt !== undefined) &&
      (paperOnly ? 'Your answer' : `Attempts (${attempts.length})`),
    solution: variant.terms.solutionsOut && 'Solution',
  };
  const shown = labels[view] ? view : paperOnly ? 'attempts' : 'table';

  return (
    <ProblemLayout
      text={text}
      labels={labels}
      shown={shown}
      work={work}
      onShow={(one) => {
        setReceipt(undefined);
        setView(one);
      }}
      // The code that shows marks is loaded while the student works, so that it is there even if
      // the connection fails just after they hand in.
      onFocus={() => void loadAttempts().catch(() => undefined)}
    >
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
      {shown === 'attempts' && paperOnly && !last && (
        <p className="soft">Staff have not typed in your answer to this problem.</p>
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
    </ProblemLayout>
  );
}
