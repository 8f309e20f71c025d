import type { NewSet } from '#courses';
import { at } from '#engine';
import { DAY, fromNow } from '#platform';
import { units } from '#problems';

export interface DemoSet {
  set: NewSet;
  /** The share of students who have begun it, and when, in days from now. */
  work?: { share: number; from: number; to: number };
}

/**
 * The demo has three sets: one that has closed, one that never closes so that a visitor can always
 * answer, and one for practice.
 */
export function demoSets(): Record<'past' | 'open' | 'practice', DemoSet> {
  const dueIn = (days: number): string =>
    fromNow(days * DAY)
      .toISOString()
      .slice(0, 10);
  return {
    past: {
      set: {
        title: 'Homework 1: Huffman codes',
        problems: [
          { kind: 'huffman-table', options: { story: 'document', layout: 'merge' }, points: 8 },
          { kind: 'tree-cost', points: 4 },
          { kind: 'huffman-exchange', points: 4 },
          { kind: 'heap-trace', points: 4 },
        ],
        dueAt: dueIn(-6),
        solutionsAt: dueIn(-3),
        maxAttempts: 3,
        lateCredit: [{ days: 2, credit: 0.8 }],
      },
      work: { share: 0.95, from: -12, to: -5 },
    },
    open: {
      set: {
        title: 'Homework 2: Greedy choices',
        problems: [
          { kind: 'huffman-table', options: { size: 5, min: 1, max: 20 }, points: 6 },
          { kind: 'activity-selection', points: 8 },
          { kind: 'fractional-knapsack', points: 6 },
        ],
        dueAt: dueIn(7),
        lateCredit: [{ credit: 0.8 }],
      },
      work: { share: 0.7, from: -3, to: -0.1 },
    },
    practice: {
      set: {
        title: 'Practice: a problem from each unit',
        problems: units.map(({ kinds }) => ({ kind: at(kinds, 0).id, points: 1 })),
        practice: true,
      },
    },
  };
}
