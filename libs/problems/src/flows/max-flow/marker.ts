import { type Answer, isZero, mapCells, type Marker, type Marks, traceMarker } from '#engine';
import type { Fields, Problem, Row } from './problem.js';
import { flowTrace, pathOf } from './trace.js';

const NO_BACK_EDGES = 'no-back-edges';

/** A last row may say that no path is left. */
function withoutClosingRow(answer: Answer<Row, Fields>): Answer<Row, Fields> {
  const { path, bottleneck } = answer.rows.at(-1)?.cells ?? {};
  const closes = bottleneck ? !path?.length && isZero(bottleneck) : path?.length === 0;
  return closes ? { ...answer, rows: answer.rows.slice(0, -1) } : answer;
}

/** The trace's marker, with the two judgements that need the whole table. */
export function marker(problem: Problem): Marker<Row, Fields> {
  const plain = traceMarker(flowTrace(problem));
  const stopsAtBackEdge = ({ rows }: Marks): boolean =>
    rows.some(({ cells }) => cells.path?.code === NO_BACK_EDGES);
  // This is far quicker than marking, and most tables fail it.
  const leavesPath = ({ rows }: Answer<Row, Fields>): boolean =>
    rows.reduce(
      (flow, { cells }) => flow.pushed(pathOf(problem, cells.path ?? []), cells.bottleneck),
      problem.start,
    ).stepsLeft > 0;
  const usesNoBackEdge = (answer: Answer<Row, Fields>): boolean =>
    plain.wrongRules().some((rule) => rule.code === NO_BACK_EDGES && rule.explains(answer));
  return {
    ...plain,
    mark: (written) => {
      const answer = withoutClosingRow(written);
      const paths = new Set(answer.rows.map(({ cells }) => String(cells.path)));
      let marks: Marks = { ...plain.mark(answer), mayRepeatNumber: paths.size > 1 };
      if (stopsAtBackEdge(marks) && !usesNoBackEdge(answer)) {
        marks = mapCells(marks, (mark) =>
          mark.code === NO_BACK_EDGES ? { ...mark, code: 'stopped-early' } : mark,
        );
      }
      // Bottlenecks that are too large make a short table, which must not earn the rows that it saves.
      const wrong = marks.rows.filter(({ cells }) =>
        ['wrong', 'extra'].includes(cells.bottleneck?.verdict ?? ''),
      );
      return wrong.length > 1 ? { ...marks, solutionRows: 0 } : marks;
    },
    // Whether forward paths are enough depends on the ones that the student took.
    wrongRules: () =>
      plain.wrongRules().map((rule) => {
        if (rule.code !== NO_BACK_EDGES) return rule;
        const explains = (written: Answer<Row, Fields>): boolean => {
          const answer = withoutClosingRow(written);
          return rule.explains(answer) && leavesPath(answer) && stopsAtBackEdge(plain.mark(answer));
        };
        return { ...rule, mayBeLucky: true, explains };
      }),
  };
}
