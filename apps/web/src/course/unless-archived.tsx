import type { ReactNode } from 'react';
import { useCourse } from './course';

/** Wraps controls whose requests an archived course refuses. */
export function UnlessArchived({ children }: { children: ReactNode }): ReactNode {
  return useCourse().archived ? null : children;
}
