import type { Cells } from '../form.js';
import type { Codes } from '../marking/codes.js';
import { countMistakes } from '../marking/count-mistakes.js';
import { asAnswer, type Marker } from '../marking/marker.js';
import { MISTAKES_OF_A_RULE } from '../marking/wrong-rules.js';

/**
 * How far a problem is from being diagnostic. It is 0 when each wrong rule goes wrong at several
 * places, and no two of them give the same answer. The marker is asked, since comparing with one
 * solution would take another legal tie-break for a mistake. Counting stops once past `limit`.
 */
export function countHiddenMistakes<Row extends Cells, Fields extends Cells>(
  marker: Marker<Row, Fields>,
  codes: Codes,
  limit: number,
): number {
  const rules = marker.wrongRules();
  let hidden = 0;
  for (const rule of rules) {
    const answer = asAnswer(rule.work());
    const mistakes = marker.hasSeveralMistakes?.(answer)
      ? MISTAKES_OF_A_RULE
      : countMistakes(marker.mark(answer), codes).mistakes;
    const missing = Math.max(0, (rule.showsOnce ? 1 : MISTAKES_OF_A_RULE) - mistakes);
    // A rule that gets full marks is worse than two that go wrong only once.
    hidden += mistakes === 0 ? missing + 1 : missing;
    if (mistakes > 0 && rules.some((other) => other !== rule && other.explains(answer))) hidden++;
    if (hidden > limit) break;
  }
  return hidden;
}
