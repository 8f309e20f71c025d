import { at, invalidProblem, listed, quote } from '#engine';
import { has, type LineSet, linesIn, only, setOf } from './line-sets.js';
import type { Line } from './proof.js';

/** Which orders of a proof's lines are right. The lists have an entry for each line. */
export interface Ordering {
  /** The lines that are no distractors. */
  sound: LineSet;
  /** The lines that it names itself. */
  needs: number[][];
  /** The lines that stand before it in every right order. */
  before: LineSet[];
  /** All the lines of its case, or none. */
  cases: LineSet[];
}

const FEWEST_SOUND_LINES = 3;

/** Refuses lines that no order satisfies, or that every order does, and names the cause. */
export function orderingOf(lines: readonly Line[], path: string): Ordering {
  checkLines(lines, path);
  const sound = setOf(lines.flatMap((line, index) => (line.distractor ? [] : index)));
  if (linesIn(sound).length < FEWEST_SOUND_LINES) {
    throw invalidProblem(path, `A proof has at least ${FEWEST_SOUND_LINES} lines that are right.`);
  }
  const needs = resolveNeeds(lines, path);
  const cases = lines.map((line) =>
    setOf(lines.flatMap((other, index) => (line.case && other.case === line.case ? index : []))),
  );
  const refuseCircle =
    (reason: string) =>
    (circle: number[]): never => {
      const names = listed(circle.toSorted((a, b) => a - b).map((line) => `${line + 1}`));
      throw invalidProblem(`${path}.${Math.min(...circle)}.needs`, `Lines ${names} ${reason}`);
    };
  withAncestors(
    needs.map(setOf),
    refuseCircle('need each other in a circle, so none of them can come first.'),
  );
  const before = withAncestors(
    needsOfWholeCases(needs, cases),
    refuseCircle(
      'have no order that keeps each case together: a line from outside a case would have to stand inside it.',
    ),
  );
  if (before.every((set) => set === 0) && lines.every((line) => !line.distractor)) {
    throw invalidProblem(
      path,
      'No line needs another, so every order would be right. Say which lines each one needs.',
    );
  }
  return { sound, needs, before, cases };
}

function checkLines(lines: readonly Line[], path: string): void {
  lines.forEach((line, index) => {
    const refuse = (member: keyof Line, reason: string): never => {
      throw invalidProblem(`${path}.${index}.${member}`, reason);
    };
    const twin = lines.findIndex(({ text }) => text === line.text);
    if (twin < index)
      refuse('text', `Line ${twin + 1} says the same, so a student could not tell them apart.`);
    if (line.distractor) {
      if (line.needs?.length) refuse('needs', 'A distractor is in no proof, so it needs no lines.');
      if (line.case) refuse('case', 'A distractor is in no proof, so it is in no case.');
    } else if (line.feedback) {
      refuse(
        'feedback',
        'Only a distractor has feedback. If this line is wrong, make it a distractor.',
      );
    }
  });
}

function resolveNeeds(lines: readonly Line[], path: string): number[][] {
  const ids = lines.map(({ id }, index) => id ?? `${index + 1}`);
  return lines.map(({ needs = [] }, index) => {
    if (ids.indexOf(at(ids, index)) < index) {
      throw invalidProblem(`${path}.${index}.id`, `The id ${quote(at(ids, index))} is used twice.`);
    }
    return [...new Set(needs)].map((id) => {
      const needed = ids.indexOf(id);
      const refusal =
        (needed < 0 && `There is no line ${quote(id)}.`) ||
        (needed === index && 'A line cannot need itself.') ||
        (lines[needed]?.distractor &&
          `Line ${needed + 1} is a distractor, so no line can need it.`);
      if (refusal) throw invalidProblem(`${path}.${index}.needs`, refusal);
      return needed;
    });
  });
}

/** A case moves as one block: what one of its lines needs from outside comes before all of them. */
function needsOfWholeCases(needs: readonly number[][], cases: readonly LineSet[]): LineSet[] {
  const blockOf = (line: number): LineSet => at(cases, line) | only(line);
  return needs.map((own, line) => {
    const block = blockOf(line);
    return linesIn(block)
      .flatMap((member) => at(needs, member))
      .filter((needed) => !has(block, needed))
      .reduce((set, needed) => set | blockOf(needed), setOf(own));
  });
}

/** The transitive closure, by depth-first search. */
function withAncestors(
  parents: readonly LineSet[],
  refuse: (circle: number[]) => never,
): LineSet[] {
  const known = new Map<number, LineSet>();
  const visit = (line: number, trail: number[]): LineSet => {
    if (trail.includes(line)) refuse(trail.slice(trail.indexOf(line)));
    const direct = at(parents, line);
    const ancestors =
      known.get(line) ??
      linesIn(direct).reduce((set, parent) => set | visit(parent, [...trail, line]), direct);
    known.set(line, ancestors);
    return ancestors;
  };
  return parents.map((_, line) => visit(line, []));
}

/** A right order. `pick` chooses among the lines that may come next. */
export function rightOrder(
  { sound, before, cases }: Ordering,
  pick = (lines: number[]): number => at(lines, 0),
): number[] {
  const order: number[] = [];
  for (let left = sound, open = 0; left !== 0;) {
    const waiting = left;
    const line = pick(linesIn(open || left).filter((next) => (at(before, next) & waiting) === 0));
    order.push(line);
    left &= ~only(line);
    open = at(cases, line) & left;
  }
  return order;
}
