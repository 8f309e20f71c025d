import { about, at, type FormOf, integer, type Line, type SheetText } from '#engine';
import { rowsFrom } from '../arrays/algorithm.js';
import { arrayFigure } from '../arrays/drawings.js';
import {
  arrayForm,
  asCell,
  type Count,
  countField,
  type Fields,
  hasRepeats,
  isSame,
  type Row,
  textOf,
} from '../arrays/values.js';
import { algorithmFor } from './algorithm.js';
import { ENDS } from './exercise.js';
import type { Problem } from './problem.js';
import { pivotPlace, waitingEnd } from './schemes.js';

const TITLES = {
  lomuto: "Lomuto's scheme",
  hoare: "Hoare's scheme",
  sedgewick: "Hoare's scheme",
  'three-way': 'the three-way scheme',
};

export function form({ values, scheme, select, countFrom }: Problem): FormOf<Row, Fields> {
  const fields = Object.keys(select === undefined ? ENDS[scheme] : {}).map((key) =>
    key === 'position'
      ? countField(key, 'Pivot position', 'the final position of the pivot', [
          'pivot index',
          'index',
          'q',
          'returned',
        ])
      : countField(key as Count, `Final ${key}`, `the final position of ${key}`, []),
  );
  return arrayForm(values, {
    phrase: 'the whole array after it',
    result: 'the array at the end',
    fields,
    countFrom,
  });
}

function schemeSteps(problem: Problem): string[] {
  const end = waitingEnd(problem);
  const opening =
    end && problem.pivot === 'middle' ? [`First swap the pivot with the ${end} entry.`] : [];
  const scans =
    'Move i right to the next entry that is not smaller than the pivot. Move j left to the next entry that is not larger. If i is left of j, swap their entries and repeat.';
  switch (problem.scheme) {
    case 'lomuto':
      return [
        ...opening,
        `Scan the other entries from left to right. The left side starts empty, ${end === 'first' ? 'just after the pivot' : 'at the left end'}.`,
        `If an entry is ${problem.equal === 'left' ? 'not larger' : 'smaller'} than the pivot, swap it with the first entry after the left side. The left side grows by one.`,
        `At the end, swap the pivot with the ${end === 'first' ? 'last entry of' : 'first entry after'} the left side.`,
      ];
    case 'hoare':
      return [
        'Start i just before the first entry, and j just after the last. The pivot is swapped like any other entry.',
        scans,
        'Stop when i and j meet or cross.',
      ];
    case 'sedgewick':
      return [
        ...opening,
        end === 'first'
          ? 'Start i on the pivot, and j just after the last entry.'
          : 'Start i just before the first entry, and j on the pivot.',
        scans,
        `When i and j meet or cross, swap the pivot with the entry at ${end === 'first' ? 'j' : 'i'}.`,
      ];
    case 'three-way':
      return [
        'Start lt and i on the first entry, and gt on the last. Go on until i has passed gt.',
        'If the entry at i is smaller than the pivot, swap it with the one at lt, and move lt and i right.',
        'If it is larger, swap it with the one at gt, and move gt left. If it is equal, only move i right.',
      ];
  }
}

export function page(problem: Problem): SheetText<Row> {
  const { values, scheme, pivot, select, countFrom } = problem;
  const unit = select === undefined ? 'swap' : 'call';
  const results = form(problem).fields.flatMap(({ phrase, isExtra }) =>
    isExtra ? [] : (phrase ?? []),
  );
  const first = textOf(at(values, pivotPlace(problem, 0, values.length - 1)));
  const conventions: Line[] = [
    `Positions are counted from ${countFrom}.`,
    about(
      'array',
      `You may write or leave out a ${unit} that changes nothing${select === undefined ? ', such as that of an entry with itself' : ''}.`,
    ),
  ];
  if (pivot === 'middle') conventions.push('Of two middle entries, the pivot is the left one.');
  if (scheme.match(/hoare|sedgewick/) && hasRepeats(values))
    conventions.push('Both i and j stop at an entry that is equal to the pivot.');
  return {
    prompt:
      select === undefined
        ? `Partition this array with ${TITLES[scheme]}. The pivot is the ${pivot} entry, ${first}.`
        : `Use quickselect to find the entry that belongs in position ${select - 1 + countFrom} of the sorted array. Each call partitions its part with ${TITLES[scheme]}, around the ${pivot} entry of that part.`,
    steps: [
      ...schemeSteps(problem),
      ...(select === undefined
        ? []
        : [
            scheme === 'hoare'
              ? 'The left part ends at j. Go on in the part that holds the wanted position, until it has one entry.'
              : 'Go on in the side that holds the wanted position. Stop when that position holds the pivot, or the side has one entry.',
          ]),
      `For each ${unit} write one row: the whole array after it.`,
      ...(results.length > 0 ? [`Then give ${results.join(' and ')}.`] : []),
    ],
    conventions,
    example: example(problem),
    figures: [arrayFigure(values, countFrom)],
    rows: null,
    blankRows: select === undefined ? Math.ceil(values.length / 2) + 1 : 4,
  };
}

function example(problem: Problem): SheetText<Row>['example'] {
  const usual = [5, 8, 4, 2, 7, 3].map(integer);
  const values = isSame(usual, problem.values) ? [6, 9, 5, 1, 8, 4].map(integer) : usual;
  const { array } = at(
    rowsFrom(algorithmFor({ ...problem, values, select: problem.select && 1 })),
    0,
  );
  return {
    given: `Row 1 for the array ${values.map(textOf).join(', ')}`,
    row: { array: asCell(array) },
  };
}
