import { at, type Figure, type FormOf, type SheetText } from '#engine';
import { MAX_ANSWER_LINES } from './distance.js';
import type { Fields, Problem, Row } from './problem.js';

export function form(problem: Problem): FormOf<Row, Fields> {
  return {
    columns: [
      {
        key: 'line',
        label: 'Line',
        type: 'name',
        choices: [...problem.letters.values()],
        aliases: ['letter', 'lines', 'proof'],
        linesIn: statementOf(problem).length > 0 ? 1 : 0,
      },
    ],
    fields: [],
    maxRows: MAX_ANSWER_LINES,
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { lines, letters, isOwn, ordering } = problem;
  const figure = (title: string, heading: string, rows: string[][]): Figure => ({
    type: 'table',
    title,
    headings: [heading, 'Text'],
    rows,
    prose: isOwn ? 'markdown' : 'plain',
  });
  const statement = statementOf(problem);
  const offered = [...letters].map(([line, letter]) => [letter, at(lines, line).text]);
  return {
    prompt: 'Build a proof from the given lines.',
    steps: ['Pick the lines that the proof needs.', 'Put them in order.'],
    conventions: [
      // This is said of a proof without distractors too, or its absence would be a hint.
      'Some lines may be wrong. Leave those out, and use each of the others once.',
      'A line must come after the lines that it depends on, for a name or for a result. Every order that does this is right.',
      ...(ordering.cases.some((set) => set !== 0) ? ['Keep the lines of one case together.'] : []),
    ],
    example: {
      given: 'A row holds the letter of one line, as in another proof',
      row: { line: 'Z' },
    },
    figures: [
      ...(statement.length > 0 ? [figure('What to prove', 'Part', statement)] : []),
      figure('The lines', 'Line', offered),
    ],
    // The number of rows would say how many of the lines are wrong.
    rows: null,
  };
}

function statementOf({ setting, claim }: Problem): string[][] {
  return [...(setting ? [['Given', setting]] : []), ...(claim ? [['Claim', claim]] : [])];
}
