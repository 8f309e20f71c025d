import { times } from '#engine';
import { openProblem } from '#problems';

const textOf = (index) => `${index} ${'x'.repeat(990)}`;

/** Thirteen separate pairs, with every second line written first, leave the most choices open. */
function pairs(name, caseOf) {
  const lines = times(26, (index) => ({
    text: textOf(index),
    ...(index >= 13 && { needs: [index - 12] }),
    ...caseOf(index),
  }));
  const problem = { kind: 'proof-order', lines };
  const shown = openProblem(problem).sheet.figures[0].rows;
  const row = (index) => ({ line: shown.find(([, text]) => text === textOf(index))[0] });
  const seconds = times(13, (index) => row(index + 13));
  const firsts = times(13, row);
  return {
    name,
    problem,
    answers: {
      'every second line first': { rows: [...seconds, ...firsts] },
      'with repeats': { rows: [...seconds, ...firsts, ...seconds.slice(0, 4)] },
      'fifteen lines twice': { rows: times(30, (place) => row(place % 15)) },
    },
  };
}

export const largest = () => [
  pairs('13 pairs', () => ({})),
  pairs('13 cases', (index) => ({ case: (index % 13) + 1 })),
];
