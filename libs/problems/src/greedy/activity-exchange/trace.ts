import { type AnswerRow, type CellMark, integer, type Trace } from '#engine';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import { wrongCount, wrongIn, wrongOut, wrongSchedule } from './mistakes.js';
import type { Fields, Problem, Row } from './problem.js';
import { type Exchange, State } from './state.js';
import { changeBetween, exchanged } from './timeline.js';

const STOPPED: CellMark = {
  verdict: 'missing',
  code: 'stopped-early',
  message: 'You stopped too early: another exchange is needed.',
};
const WENT_PAST: CellMark = {
  verdict: 'missing',
  code: 'not-first-non-greedy',
  message: 'You go on to a later exchange while an activity before it is not greedy.',
};

export function exchangeTrace({
  timeline,
  schedule: given,
}: Pick<Problem, 'timeline' | 'schedule'>): Trace<State, Exchange, Row, Fields> {
  const start = new State(timeline, given);
  return {
    start,
    choose: (state, row) => {
      const out = timeline.find(row?.out);
      if (out && state.mayTakeOut(out)) {
        const shown = state.greedyFor(out).filter((move) => move.in.name === row?.in);
        if (shown.length > 0) return shown;
      }
      return state.due ? state.greedyFor(state.due) : [];
    },
    // Either name may be wrong. A row with both wrong is marked too, but is more than one mistake.
    moves: (state) => {
      const { due, schedule } = state;
      const unused = timeline.activities.filter((activity) => !schedule.includes(activity));
      const others = schedule.filter((activity) => activity !== due);
      return [
        ...(due ? unused.map((activity) => ({ out: due, in: activity })) : []),
        ...others.flatMap((out) => state.greedyFor(out).filter((move) => move.in !== out)),
      ];
    },
    whyNot: (state, move) =>
      move.out === state.due ? wrongIn(state, move) : wrongOut(state, move.out),
    cells: {
      out: {
        value: ({ move }) => move.out.name,
        mistake: (name, _out, { state, move }) => wrongOut(state, timeline.named(name), move.in),
      },
      in: {
        value: ({ move }) => move.in.name,
        mistake: (name, _in, { state, move, left }) =>
          wrongIn(state, { out: move.out, in: timeline.named(name) }, left.out === move.in.name),
      },
      schedule: {
        value: ({ state, left }) =>
          timeline.namesIn(
            exchanged(state.schedule, timeline.named(left.out), timeline.named(left.in)),
          ),
        accepts: (written, names, { state, move, left }) => {
          const [own, right] = [timeline.scheduleOf(written), timeline.scheduleOf(names)];
          return (
            [written, own, right].every(({ length }) => length === state.schedule.length) &&
            (left.out === left.in) === (move.out === move.in) &&
            own.every((activity, place) => activity === right[place])
          );
        },
        mistake: wrongSchedule,
      },
    },
    deciding: ['out', 'in'],
    next: (state, move, row) => state.after(move, timeline.scheduleOf(row.schedule)),
    stepsLeft: (state) => state.stepsLeft,
    fields: {
      count: { value: ({ state }) => integer(state.schedule.length), mistake: wrongCount },
    },
    codes,
    misconceptions: () => misconceptions(timeline),

    movesShown: ({ schedule }, row) => {
      // A blank name is taken from what the schedule shows.
      const change = row.schedule && changeBetween(schedule, timeline.scheduleOf(row.schedule));
      const out = timeline.find(row.out) ?? change?.removed[0];
      const entering = timeline.find(row.in) ?? change?.added[0];
      const isExchange = out && entering && schedule.includes(out) && !schedule.includes(entering);
      return isExchange ? [{ out, in: entering }] : [];
    },
    // The student may have gone past the activity that was due, or may do that exchange after this one.
    alsoNext: (state, move) => (move.out === state.due ? [] : [state.after(move).passing(), state]),
    overlook: (state) => state.passing(),
    skipped: ({ due }, row) => (due && row.schedule?.includes(due.name) ? WENT_PAST : undefined),
    stoppedEarly: (state) => (state === start ? undefined : STOPPED),
    stepRows: withoutResultRow,
  };
}

/** The result may be set down once more, in a last row with no exchange. */
function withoutResultRow(rows: readonly AnswerRow<Row>[]): readonly AnswerRow<Row>[] {
  const [last, before] = [rows.at(-1)?.cells, rows.at(-2)?.cells];
  const isResult = before && !last?.out && !last?.in;
  return isResult && String(last?.schedule) === String(before.schedule) ? rows.slice(0, -1) : rows;
}
