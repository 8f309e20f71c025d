import { type RefObject, useEffect, useState } from 'react';

/** A picture that takes more of the screen would hide the table, so it scrolls away with the page. */
const MOST_OF_SCREEN = 0.7;

/** Whether a panel above the table is low enough to stay at the top of the screen. */
export function useSticks(panel: RefObject<HTMLElement | null>, isAboveTable: boolean): boolean {
  const [fits, setFits] = useState(false);
  useEffect(() => {
    const element = panel.current;
    if (!element || !isAboveTable) return undefined;
    const observer = new ResizeObserver(() => {
      const work = element.closest<HTMLElement>('.problem-work');
      work?.style.setProperty('--board-height', `${element.offsetHeight}px`);
      setFits(element.offsetHeight <= MOST_OF_SCREEN * innerHeight);
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [panel, isAboveTable]);
  return isAboveTable && fits;
}
