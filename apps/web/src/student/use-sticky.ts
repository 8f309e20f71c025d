import { type RefObject, useEffect } from 'react';

const MARGIN = 16;

/**
 * Sets the `top` of a sticky column, so that the shorter of two columns stays in view beside the
 * longer. A column that is taller than the window scrolls to its end before it sticks. Pass a new
 * `view` whenever the ref may point at another element.
 */
export function useSticky(column: RefObject<HTMLElement | null>, view: string): void {
  useEffect(() => {
    const element = column.current;
    if (!element) return undefined;
    const place = (): void => {
      element.style.top = `${Math.min(MARGIN, innerHeight - element.offsetHeight - MARGIN)}px`;
    };
    const observer = new ResizeObserver(place);
    observer.observe(element);
    window.addEventListener('resize', place);
    return () => {
      observer.disconnect();
      window.removeEventListener('resize', place);
    };
  }, [column, view]);
}
