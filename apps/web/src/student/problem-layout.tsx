import './styles/problem.css';
import {
  type ReactNode,
  type RefObject,
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import { IsAboveTable } from '../sheet/sheet-text';
import { useSticky } from './use-sticky';

const VIEWS = ['table', 'attempts', 'solution'] as const;
export type View = (typeof VIEWS)[number];

/** The width below which the stylesheet puts the text above the work, and not beside it. */
const NARROW = matchMedia('screen and (width < 62rem)');

function watchWidth(onChange: () => void): () => void {
  NARROW.addEventListener('change', onChange);
  return () => NARROW.removeEventListener('change', onChange);
}

type WorkRef = RefObject<HTMLDivElement | null>;

interface Props {
  text: ReactNode;
  /** A view without a label is not offered. */
  labels: Record<View, string | false>;
  shown: View;
  /** From `useWorkFocus`. */
  work: WorkRef;
  onShow: (view: View) => void;
  onFocus?: () => void;
  /** The view that is shown. */
  children: ReactNode;
}

/** A problem's text beside the work on it. Students and the staff's student view share it. */
export function ProblemLayout({
  text,
  labels,
  shown,
  work,
  onShow,
  onFocus,
  children,
}: Props): ReactNode {
  const given = useRef<HTMLDivElement>(null);
  useSticky(given, shown);
  useSticky(work, shown);
  const isNarrow = useSyncExternalStore(watchWidth, () => NARROW.matches);
  const views = VIEWS.filter((one) => labels[one]);
  return (
    <div className="problem-body" data-view={shown}>
      {shown === 'solution' ? (
        <details className="problem-text">
          <summary>The problem</summary>
          {text}
        </details>
      ) : (
        <div ref={given} className="problem-text">
          <IsAboveTable value={isNarrow}>{text}</IsAboveTable>
        </div>
      )}
      <div
        ref={work}
        className="stack problem-work"
        role="group"
        aria-label={labels[shown] || undefined}
        tabIndex={-1}
        onFocus={onFocus}
      >
        {views.length > 1 && (
          <div className="view-switch">
            {views.map((one) => (
              <button
                key={one}
                type="button"
                aria-pressed={one === shown}
                onClick={() => onShow(one)}
              >
                {labels[one]}
              </button>
            ))}
          </div>
        )}
        {children}
      </div>
    </div>
  );
}

/**
 * A button inside a view, such as "Hand in", disappears when it switches to another view. The
 * function moves the focus to the new view, or keyboard users would lose their place.
 */
export function useWorkFocus(): [WorkRef, () => void] {
  const work = useRef<HTMLDivElement>(null);
  const [requests, setRequests] = useState(0);
  useLayoutEffect(() => {
    if (requests === 0 || !work.current) return;
    work.current.focus({ preventScroll: true });
    const { top } = work.current.getBoundingClientRect();
    if (top < 0 || top > innerHeight / 2) work.current.scrollIntoView();
  }, [requests]);
  return [work, () => setRequests((count) => count + 1)];
}
