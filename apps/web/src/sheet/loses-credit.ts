import type { Verdict } from './verdicts';

export function losesCredit({ verdict }: { verdict: Verdict }): boolean {
  return verdict !== 'correct' && verdict !== 'carried';
}
