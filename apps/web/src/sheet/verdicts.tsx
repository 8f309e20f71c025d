import { Check, CircleDashed, CornerDownRight, type LucideIcon, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Grade } from '../api/types';
import type { Tone } from '../ui/notice';

export type Mark = Grade['fields'][string];
export type Verdict = Mark['verdict'];

export const VERDICTS: Record<Verdict, { word: string; tone: Tone; icon: LucideIcon }> = {
  correct: { word: 'Correct', tone: 'good', icon: Check },
  carried: { word: 'Follows', tone: 'warning', icon: CornerDownRight },
  wrong: { word: 'Wrong', tone: 'bad', icon: X },
  missing: { word: 'Missing', tone: 'bad', icon: CircleDashed },
  extra: { word: 'Extra', tone: 'bad', icon: Plus },
};

export function VerdictLabel(props: { verdict: Verdict; word?: string }): ReactNode {
  const { word, tone, icon: Icon } = VERDICTS[props.verdict];
  return (
    <span className="verdict" data-tone={tone}>
      <Icon />
      {props.word ?? word}
    </span>
  );
}

export function toneOf(mark: Mark | undefined): Tone | undefined {
  return mark && mark.verdict !== 'correct' ? VERDICTS[mark.verdict].tone : undefined;
}
