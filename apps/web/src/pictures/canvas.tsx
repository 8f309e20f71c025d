import {
  type ReactElement,
  type ReactNode,
  type RefObject,
  use,
  useEffect,
  useRef,
  useState,
} from 'react';
import { TapContext } from './tap-target';

interface Container {
  ref: RefObject<HTMLDivElement | null>;
  /** The width that the page leaves for the drawing, in pixels. */
  availableWidth: number;
}

const DEFAULT_WIDTH = 560;

export function useContainer(): Container {
  const ref = useRef<HTMLDivElement>(null);
  const [availableWidth, setAvailableWidth] = useState(DEFAULT_WIDTH);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      // A hidden element measures 0. Its last width is kept, because it may still be printed.
      if (entry?.contentRect.width) setAvailableWidth(Math.floor(entry.contentRect.width));
    });
    if (ref.current) observer.observe(ref.current);
    return (): void => observer.disconnect();
  }, []);
  return { ref, availableWidth };
}

export interface AccessibleName {
  title: string;
  /** The id of the element that holds the text equivalent. */
  describedBy?: string;
}

interface Props extends AccessibleName {
  container: Container;
  width: number;
  height: number;
  /** Puts x = 0 in the middle, so that nothing jumps when the next frame has another width. */
  isCentred?: boolean;
  /** The x to keep in view when the drawing is wider than its box. */
  focus?: number;
  children: ReactNode;
}

/** A drawing shrinks only this far, so that its text stays legible. If it is wider, it scrolls. */
const MIN_SCALE = 0.85;
/** A part that can be tapped must stay 24 pixels high. */
const MIN_TAPPED_SCALE = 0.93;
const MAX_UNSCROLLED_HEIGHT = 1400;

export function Canvas(props: Props): ReactElement {
  const { container, title, describedBy, width, height, isCentred, focus, children } = props;
  const { ref, availableWidth } = container;
  const left = isCentred ? -width / 2 : 0;
  const isTapped = use(TapContext) !== undefined;
  const scale = Math.min(
    1,
    Math.max(isTapped ? MIN_TAPPED_SCALE : MIN_SCALE, availableWidth / width),
  );
  const isTall = height > MAX_UNSCROLLED_HEIGHT;
  const scrolls = width * scale > availableWidth + 1 || isTall;
  useEffect(() => {
    if (focus !== undefined)
      ref.current?.scrollTo({ left: (focus - left) * scale - availableWidth / 2 });
  }, [ref, focus, left, scale, availableWidth]);
  return (
    <div
      ref={ref}
      className="picture-scroll"
      data-scrolls={scrolls || undefined}
      data-tall={isTall || undefined}
      {...(scrolls && { role: 'group', tabIndex: 0, 'aria-label': `${title}, scrollable` })}
    >
      <svg
        role={isTapped ? 'group' : 'img'}
        aria-label={title}
        aria-describedby={describedBy}
        viewBox={`${left} 0 ${width} ${height}`}
        width={width * scale}
        height={height * scale}
      >
        {children}
      </svg>
    </div>
  );
}
