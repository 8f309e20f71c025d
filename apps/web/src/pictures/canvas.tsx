import {
  type ReactElement,
  type ReactNode,
  type RefObject,
  useEffect,
  useRef,
  useState,
} from 'react';

interface Box {
  ref: RefObject<HTMLDivElement | null>;
  /** What the page leaves for the drawing, in pixels. */
  room: number;
}

const USUAL_ROOM = 560;

export function useBox(): Box {
  const ref = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(USUAL_ROOM);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      // A hidden box has no width, and may yet be printed.
      if (entry?.contentRect.width) setRoom(Math.floor(entry.contentRect.width));
    });
    if (ref.current) observer.observe(ref.current);
    return (): void => observer.disconnect();
  }, []);
  return { ref, room };
}

export interface Naming {
  title: string;
  /** The id of the element that holds the text equivalent. */
  describedBy: string;
}

interface Props extends Naming {
  box: Box;
  width: number;
  height: number;
  /** Puts x = 0 in the middle, so that nothing jumps when the next frame has another width. */
  isCentred?: boolean;
  /** The x to keep in view when the drawing is wider than its box. */
  focus?: number;
  children: ReactNode;
}

/** Text shrinks no further than this. Beyond it, the drawing scrolls. */
const LEAST_SCALE = 0.85;
const TALLEST_UNSCROLLED = 1400;

export function Canvas(props: Props): ReactElement {
  const { box, title, describedBy, width, height, isCentred, focus, children } = props;
  const { ref, room } = box;
  const left = isCentred ? -width / 2 : 0;
  const scale = Math.min(1, Math.max(LEAST_SCALE, room / width));
  const isTall = height > TALLEST_UNSCROLLED;
  const scrolls = width * scale > room + 1 || isTall;
  useEffect(() => {
    if (focus !== undefined) ref.current?.scrollTo({ left: (focus - left) * scale - room / 2 });
  }, [ref, focus, left, scale, room]);
  return (
    <div
      ref={ref}
      className="picture-scroll"
      data-scrolls={scrolls || undefined}
      data-tall={isTall || undefined}
      {...(scrolls && { role: 'group', tabIndex: 0, 'aria-label': `${title}, scrollable` })}
    >
      <svg
        role="img"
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
