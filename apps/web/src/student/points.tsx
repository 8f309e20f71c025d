import { Circle, CircleCheck, CircleDot, CircleMinus, type LucideIcon, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatNumber } from '../ui/format';
import type { Tone } from '../ui/notice';
import type { SetWork } from './queries';

type Problem = SetWork['problems'][number];

/** Formats points as "7.5 / 10". It never rounds up to full marks: 9.999 shows as "9.99 / 10". */
export function pointsText(earned: number, possible: number): string {
  const isRoundedUp = earned < possible - 1e-9 && formatNumber(earned) === formatNumber(possible);
  return `${formatNumber(isRoundedUp ? Math.max(0, possible - 0.01) : earned)} / ${formatNumber(possible)}`;
}

function stateOf({ dropped, score, attempts, hasDraft }: Problem): {
  Icon: LucideIcon;
  word: string;
  tone: Tone;
} {
  if (dropped) return { Icon: CircleMinus, word: 'Dropped', tone: 'plain' };
  if (score === 1) return { Icon: CircleCheck, word: 'Full marks', tone: 'good' };
  if (attempts > 0 || score !== null) return { Icon: CircleDot, word: 'Handed in', tone: 'info' };
  if (hasDraft) return { Icon: Pencil, word: 'Draft', tone: 'plain' };
  return { Icon: Circle, word: 'Not started', tone: 'plain' };
}

export function StateIcon({ problem }: { problem: Problem }): ReactNode {
  const { Icon, word, tone } = stateOf(problem);
  return (
    <span className="state-icon" data-tone={tone} role="img" aria-label={word} title={word}>
      <Icon />
    </span>
  );
}
