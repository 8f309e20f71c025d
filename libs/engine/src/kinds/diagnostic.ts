import type { Answer } from '../answer.js';
import { at } from '../arrays.js';
import type { Cells } from '../form.js';
import type { Codes } from '../marking/codes.js';
import { countMistakes } from '../marking/count-mistakes.js';
import { asAnswer, type Marker, type WrongRule } from '../marking/marker.js';
import { MISTAKES_OF_A_RULE } from '../marking/wrong-rules.js';
import { type Random, seededRandom } from '../random.js';

const TIE_BREAKS_TRIED = 8;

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
  const countMistakesIn = (answer: Answer<Row, Fields>, rule: WrongRule<Row, Fields>): number =>
    marker.hasSeveralMistakes?.(answer, neededBy(rule))
      ? neededBy(rule)
      : countMistakes(marker.mark(answer), codes).mistakes;
  const neededBy = (rule: WrongRule<Row, Fields>): number =>
    rule.showsOnce ? 1 : MISTAKES_OF_A_RULE;
  let hidden = 0;
  const random = seededRandom('ties');
  const followers = rules.map((rule) => ({ rule, answers: everyTieBreak(rule, random) }));
  for (const { rule, answers } of followers) {
    const answer = answers.next().value as Answer<Row, Fields>;
    const mistakes = countMistakesIn(answer, rule);
    const missing = Math.max(0, neededBy(rule) - mistakes);
    // A rule that gets full marks is worse than two that go wrong only once.
    hidden += mistakes === 0 ? missing + 1 : missing;
    if (mistakes > 0 && rules.some((other) => other !== rule && other.explains(answer))) hidden++;
    if (hidden > limit) return hidden;
  }
  if (hidden > 0) return hidden;
  // The other tie-breaks come last, because few problems that get this far fail on them.
  for (const { rule, answers } of followers) {
    for (const answer of answers) if (countMistakesIn(answer, rule) < neededBy(rule)) return 1;
  }
  return 0;
}

/** What the rule gives as its ties go one way after another, counted through like an odometer. */
function* everyTieBreak<Row, Fields>(
  rule: WrongRule<Row, Fields>,
  random: Random,
): Generator<Answer<Row, Fields>> {
  let chosen: number[] = [];
  for (let tried = 0; tried < TIE_BREAKS_TRIED; tried++) {
    const picks: { index: number; isLast: boolean }[] = [];
    const pick = <Item>(items: readonly Item[]): Item => {
      const index = chosen[picks.length] ?? 0;
      picks.push({ index, isLast: index === items.length - 1 });
      return at(items, index);
    };
    yield asAnswer(rule.work({ ...random, pick }));
    const turned = picks.findLastIndex(({ isLast }) => !isLast);
    if (turned < 0) return;
    chosen = picks.slice(0, turned + 1).map(({ index }, i) => (i === turned ? index + 1 : index));
  }
}
