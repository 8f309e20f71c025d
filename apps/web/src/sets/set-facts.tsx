import type { ReactNode } from 'react';
import { counted } from '../ui/format';
import { Badge, type Tone } from '../ui/notice';
import { shareOf } from './pools';
import type { ProblemSet, SetProblem } from './queries';

const STATES: Record<string, [Tone, string]> = {
  draft: ['plain', 'Draft'],
  preparing: ['info', 'Publishing'],
  failed: ['bad', 'Publishing failed'],
  'not-open': ['info', 'Scheduled'],
  open: ['good', 'Open'],
  late: ['warning', 'Taking late answers'],
  closed: ['plain', 'Closed'],
  paper: ['info', 'On paper'],
  released: ['good', 'Marks released'],
};

export function SetStatus({
  set: { status, terms, paperOnly, released },
}: {
  set: Pick<ProblemSet, 'status' | 'paperOnly' | 'released'> & Partial<Pick<ProblemSet, 'terms'>>;
}): ReactNode {
  const phase = paperOnly ? (released ? 'released' : 'paper') : terms?.phase;
  const [tone, text] = STATES[status] ?? STATES[phase ?? ''] ?? ['plain', 'Published'];
  return <Badge tone={tone}>{text}</Badge>;
}

/** Describes a set's size, as in "3 problems · 20 points". Dropped problems do not count. */
export function describeSize(
  problems: readonly { points: number; dropped?: boolean; pool?: SetProblem['pool'] }[],
  isPractice: boolean,
): string {
  const kept = problems.filter(({ dropped }) => !dropped);
  const share = shareOf(kept);
  const count = `${share.length < kept.length ? `${share.length} of ` : ''}${counted(kept.length, 'problem')}`;
  const points = share.reduce((sum, problem) => sum + problem.points, 0);
  return `${count} · ${isPractice ? 'practice' : counted(points, 'point')}`;
}

/** Whether the set's problems can still be edited. A set that failed to publish is a draft too. */
export function isDraft({ status }: Pick<ProblemSet, 'status'>): boolean {
  return status === 'draft' || status === 'failed';
}
