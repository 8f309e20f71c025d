import { at, counted, equal, type Exact, type Mistake, mistake, say, type Step } from '#engine';
import { findClash, withTimes } from '../../common/activities.js';
import { otherTieBreak } from '../../common/listed-ties.js';
import type { Row } from './problem.js';
import {
  activitiesNamed,
  clashWith,
  type Decision,
  endsAtZeroLength,
  isTakenUnderSomeTie,
  type State,
} from './state.js';

type DecisionStep = Step<State, Decision, Row>;

export function outOfOrder({ queue }: State, { activity: { name, finish } }: Decision): Mistake {
  const first = at(queue.items, 0);
  if (equal(finish, first.finish)) return otherTieBreak(name, 'equal finishes');
  return {
    code: 'out-of-order',
    message: () =>
      say`${name} finishes at ${finish}, but you consider it before ${first.name}, which finishes at ${first.finish}.`,
    restOfRow: 'This activity is in the wrong place in the order, so its row earns no marks.',
  };
}

export function wrongName(written: string, _name: string, { state }: DecisionStep): Mistake {
  return mistake('wrong-activity', () =>
    state.queue.items.some(({ name }) => name === written)
      ? `${written} does not come next. This row belongs to another activity, so check the name.`
      : `${written} comes earlier in the order. This row belongs to another activity.`,
  );
}

export function wrongTake(state: State, { activity, take }: Decision): Mistake {
  const found = (code: string, says: () => string): Mistake =>
    mistake(code, () => `${withTimes(activity)} ${says()}`);
  const touched = clashWith(state, activity, 'clash');
  if (!touched) {
    return found('skipped-compatible', () => 'clashes with nothing that you have taken.');
  }
  const overlapped = clashWith(state, activity, 'allowed');
  const other = (): string => withTimes(overlapped ?? touched);
  if (overlapped) return found('took-clashing', () => `overlaps ${other()}, which you have taken.`);
  if (take) {
    return found(
      'touching-as-allowed',
      () => `touches ${other()}, and in this problem that is a clash.`,
    );
  }
  if (endsAtZeroLength(state, activity)) {
    return found(
      'zero-length-first',
      () =>
        `can go before ${other()}, which has no length. If you skip it, you get one activity fewer.`,
    );
  }
  return found(
    'touching-as-clash',
    () => `only touches ${other()}, and in this problem that is allowed.`,
  );
}

export function wrongTime(time: Exact, _right: Exact, step: DecisionStep): Mistake {
  const { state, move, left } = step;
  const { name, finish } = move.activity;
  if (!left.take && equal(time, finish)) {
    return mistake(
      'moved-by-rejected',
      () =>
        say`${time} is the finish of ${name}, which you do not take. Only an activity that is taken uses the room.`,
    );
  }
  const meant = left.take ? [move.activity] : [...state.taken.slice(-1), move.activity];
  const started = meant.find(({ start }) => equal(time, start));
  if (started) {
    return mistake(
      'free-from-start',
      () => say`${time} is when ${started.name} starts. Write a finish time here.`,
    );
  }
  return mistake('wrong-free-from', () => {
    if (!left.take) return say`You do not take ${name}, so the time cannot change to ${time}.`;
    return state.freeFrom && equal(time, state.freeFrom)
      ? say`You take ${name}, so the time cannot stay at ${time}.`
      : say`You take ${name}, and it does not finish at ${time}.`;
  });
}

export function wrongCount(count: Exact, yeses: number): Mistake {
  return mistake('wrong-count', () =>
    yeses > 0
      ? say`Your table takes ${counted(yeses, 'activity', 'activities')}, not ${count}.`
      : say`${count} is not the most activities that the room can hold.`,
  );
}

export function wrongChosen(state: State, names: readonly string[]): Mistake {
  return mistake('wrong-chosen', () => {
    const twice = names.find((name, index) => name === names[index + 1]);
    if (twice) return `${twice} is named twice.`;
    const clash = findClash(activitiesNamed(state, names), state.touching);
    if (clash) return `${withTimes(clash[0])} clashes with ${withTimes(clash[1])}.`;
    if (isTakenUnderSomeTie(state, names))
      return otherTieBreak('This set', 'equal finishes').message();
    return 'These fit together, but they are not the ones that this rule takes.';
  });
}
