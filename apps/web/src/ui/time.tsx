import type { ReactNode } from 'react';
import { formatTime } from './format';

export function Time({ at, zone }: { at: string; zone?: string }): ReactNode {
  return <time dateTime={at}>{formatTime(at, zone)}</time>;
}
