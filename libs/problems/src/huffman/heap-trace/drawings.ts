import { at, type Drawing, type Drawings, format, listed } from '#engine';
import { tally } from '../../common/tally.js';
import { board } from './board.js';
import { mergeOnce } from './merge.js';
import { page } from './page.js';
import type { Fields, Problem, Row } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ start }) => start.length,
  given: (problem) => {
    const standsFor = page(problem).figures.findIndex((figure) => figure.type === 'tree');
    return [{ ...startingHeap(problem), standsFor }];
  },
  board,
  frames: (problem) => {
    let heap = problem.start;
    let drawing = startingHeap(problem);
    const frames = [[drawing]];
    while (heap.length > 1) {
      // Equal weights may be one object. As copies, each can be followed through the sifts.
      const copies = heap.map((weight) => weight.clone());
      const { removed, sum, after } = mergeOnce(copies, problem.method);
      const before = drawing.entries;
      drawing = {
        type: 'heap',
        title: `After merge ${frames.length}`,
        tallies: [tally('Removed', listed(removed)), tally('Their sum', sum)],
        entries: after.map((entry, place) => {
          const [from, weight] = [copies.indexOf(entry), format(entry)];
          if (from < 0) return { id: `sum ${frames.length}`, weight, state: 'new' };
          return { id: at(before, from).id, weight, state: from === place ? 'still' : 'moved' };
        }),
      };
      frames.push([drawing]);
      heap = after;
    }
    return frames;
  },
};

function startingHeap({ start }: Problem): Drawing<'heap'> {
  return {
    type: 'heap',
    title: 'The starting heap',
    tallies: [],
    entries: start.map((weight, i) => ({
      id: `given ${i}`,
      weight: format(weight),
      state: 'still',
    })),
  };
}
