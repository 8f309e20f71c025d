import { type RefObject, useEffect } from 'react';

const MARGIN = 16;

/**
 * Gives a sticky column its `top`, so that the shorter of two stays in view beside the longer. One
 * that is taller than the window first scrolls to its end. `view` changes when the element may.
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
