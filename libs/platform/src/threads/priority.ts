import { constants, getPriority, setPriority } from 'node:os';

/**
 * Lets requests go ahead of this thread's work. Only Linux has a priority for each thread; on other
 * systems this would slow the API as well.
 */
export function lowerThreadPriority(): void {
  if (process.platform !== 'linux') return;
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
}
