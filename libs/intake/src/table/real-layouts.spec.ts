import { describe, expect, it } from '@jest/globals';
import { boxesUnder, integer } from '#engine';
import { openProblem } from '#problems';
import { readAnswerFile } from '../read-answer-file.js';
import { huffman, outcome, shown, slot, taskOf } from '../tasks.fixture.js';

/** A Markdown table from lines of cells with bars between them. */
function markdown(head, ...rows) {
  const lines = [head, head.replace(/[^|]+/g, '---'), ...rows];
  return `${lines.map((line) => `| ${line.replaceAll('|', ' | ')} |`).join('\n')}\n\n`;
}

const read = (task, file, options = {}) =>
  readAnswerFile(task, Buffer.from(file), undefined, undefined, options);

/** Each case is a file, what it reads as, and what is passed over. */
function reads(task, cases) {
  it.each(cases.map(([file, clean, passed = []]) => ({ file, clean, passed })))(
    'reads $file',
    async ({ file, clean, passed }) => {
      const answer = await read(task, file);
      expect(shown(task, answer)).toBe(clean);
      expect(answer.passedOver?.map(({ text }) => text) ?? []).toEqual(passed);
    },
  );
}

function sendsBack(task, cases) {
  it.each(cases)('sends back %j', async (file, words) => {
    expect(await outcome(task, file)).toMatch(new RegExp(`^refused: .*${words}`, 's'));
  });
}

describe('a code', () => {
  const task = openProblem({ kind: 'huffman-code', weights: [6, 3, 2, 1] });
  const code = 'A|0 / B|10 / C|110 / D|111';
  const rows = ['A|6|0|6', 'B|3|10|6', 'C|2|110|6', 'D|1|111|3'];
  reads(task, [
    [
      markdown('Letter|Count|Code|Bits', ...rows, '**Total**|12||21'),
      `${code} / cost=21`,
      ['Count', 'Bits'],
    ],
    [markdown('Zeichen|Anzahl|Kodierung|Summe', ...rows), code, ['Anzahl', 'Summe']],
    [markdown('Symbol|A|B|C|D', 'Weight|6|3|2|1', 'Codeword|0|10|110|111'), code, ['Weight']],
    [
      'A - 0\nB - 10\nC - 110\nD - 111\nTotal number of bits: 21\nBits saved: 3',
      `${code} / cost=21`,
      ['Bits saved: 3'],
    ],
    ['A,٠\nB,١٠\nC,११०\nD,<b>111</b>\n# checked\ncost,২১', `${code} / cost=21`, ['# checked']],
    ['symbol,code\nA,0\nB,10\nC,110\nD,111\n21,,cost', `${code} / cost=21`],
    // It is not prefix-free, but no code would look like this without its zeros.
    ['A,0\nB,10\nC,100\nD,11', 'A|0 / B|10 / C|100 / D|11'],
    ["A,'0\nB,1\nC,10\nD,11", 'A|0 / B|1 / C|10 / D|11'],
  ]);
  sendsBack(task, [
    ['A,0\nB,1\nC,10\nD,11', 'lost the zeros'],
    [markdown('Letter|Mine|Block', 'A|0|00', 'B|10|01', 'C|110|10', 'D|111|11'), '"Mine".*"Block"'],
    ['A,0\nB,10\nC,110\nD,111\nLength of it all: 21', 'is not a row or a field'],
  ]);
});

describe('merges', () => {
  const task = huffman([2, 9, 4, 6]);
  const rows = ['1|2+4|6, 6, 9|6|6', '2|6+6|9, 12|12|18', '3|9+12|21|21|39'];
  reads(task, [
    [
      `${markdown('Step|Joined|Pile|Cost|Cumulative cost', ...rows)}Least cost = 39\nThe rule is always greedy.`,
      '6 6 9|6 / 9 12|18 / 21|39',
      ['Joined', 'Cost', 'The rule is always greedy.'],
    ],
  ]);
  sendsBack(task, [
    [
      'list,merge cost\n6 6 9,6\n9 12,12\n21,21',
      '"merge cost", which may or may not be "Running total"',
    ],
    ['list,total\n2 4 6 9,6\n6 6 9,18\n9 12,39', 'from before each step'],
  ]);
  sendsBack(huffman([70, 80, 400, 500]), [
    ['150400500,150\n500550,700\n1050,1750', 'the list 150,400,500'],
    ['weights,total\n"70,80,400,500",0\n"150,400,500",150\n500550,700\n1050,1750', '500,550'],
  ]);
  // A sum that is too large is a mistake, though 1150 could be what is left of the list 1,150.
  reads(huffman([70, 80, 400, 500]), [
    ['150 400 500,150\n500 550,700\n1150,1850', '150 400 500|150 / 500 550|700 / 1150|1850'],
    ['"150,400,500",150\n"500,550",700\n1150,1850', '150 400 500|150 / 500 550|700 / 1150|1850'],
    ['150 400 500,150\n1150,1300', '150 400 500|150 / 1150|1300'],
  ]);

  it('reads a stored answer as it was read when it was accepted', async () => {
    const file = 'weights,sum\n6 6 9,6\n9 12,18\n21,39';
    await expect(read(task, file)).rejects.toThrow('"sum"');
    expect(shown(task, await read(task, file, { isStored: true }))).toBe(
      '6 6 9|6 / 9 12|18 / 21|39',
    );
  });

  it('offers a table without a header for matching', async () => {
    const file = '6 6 9,x,6\n9 12,y,18\n21,z,39';
    const { fileColumns } = await read(task, file).catch((error) => error);
    expect(fileColumns.map(({ samples }) => samples[0])).toEqual(['6 6 9', 'x', '6']);
    const answer = await read(task, file, { columns: ['weights', '', 'total'] });
    expect(shown(task, answer)).toBe('6 6 9|6 / 9 12|18 / 21|39');
  });
});

describe('a stored answer', () => {
  it('is not refused for a title that might have been a blank field', async () => {
    const task = openProblem({ kind: 'huffman-code', weights: [100, 61] });
    const file = 'CS 161\nA,0\nB,1';
    await expect(read(task, file)).rejects.toThrow('"CS 161", is not a row or a field');
    expect(shown(task, await read(task, file, { isStored: true }))).toBe('A|0 / B|1');
  });
});

describe('labels and headings', () => {
  reads(huffman([2, 9, 4], { layout: 'pairs' }), [
    [
      'total = 0\npicked = 2 4\nsum = 6\ntotal = 6\npicked = 6 9\nsum = 15\ntotal = 21',
      '2 4|6|6 / 6 9|15|21',
    ],
  ]);
  reads(openProblem({ kind: 'tree-cost', weights: [3, 5], tree: ['A', 'B'] }), [
    ['Symbol Depth Weight × depth\nA 1 3\nB 1 5', 'A|1|3 / B|1|5'],
  ]);
  // A label before a value without letters or digits is no heading.
  reads(taskOf([], [slot('cost', 'number', { infinity: true }), slot('count', 'number')]), [
    ['cost: ∞\ncount: 2', 'cost=∞ / count=2'],
  ]);
});

describe('boxes', () => {
  const letter = slot('letter', 'name', { choices: ['A', 'B'], given: true });
  const best = slot('best', 'numbers', boxesUnder(['∅', 'B', 'A', 'B']));
  const rows = 'A,0,0,1,1\nB,0,1,1,2';
  const clean = 'A|0 0 1 1 / B|0 1 1 2';
  reads(taskOf([letter, best]), [
    ...['letter,∅', ',', ',ε', 'i \\ j,0'].map((corner) => [`${corner},B,A,B\n${rows}`, clean]),
    [',B,A,B\nA,0,1,1\nB,1,1,2', 'A|0 1 1 / B|1 1 2'],
  ]);

  const array = slot('array', 'numbers', boxesUnder(['1', '2', '3']));
  const sorting = (...values) => taskOf([array], [], { array: values.map(integer) });
  reads(sorting(9, 7, 8), [
    ['1,2,3\n7,9,8', '7 9 8'],
    ['0 1 2\n7 9 8', '7 9 8'],
  ]);
  // Here the line may be the array itself.
  reads(sorting(2, 1, 3), [['1,2,3\n1,3,2', '1 2 3 / 1 3 2']]);
});

describe('activities', () => {
  const activities = [
    [1, 3],
    [2, 5],
    [4, 7],
  ].map(([start, finish], index) => ({ name: `a${index + 1}`, start, finish }));
  const task = openProblem({ kind: 'activity-selection', activities });
  reads(task, [
    [
      `${markdown('Talk|Start time|Finish time|Action|Reason', 'a₁|1|3|✓ Select|first', '$a_2$|2|5|✗ Skip|free from 3', 'a<sub>3</sub>|4|7|✓ Select|$4 \\ge 3$')}Selected: a1, a3\nAnswer: 2 activities`,
      'a1|yes| / a2|no| / a3|yes| / count=2',
      ['Start time', 'Finish time', 'Reason', 'Selected: a1, a3'],
    ],
  ]);
  sendsBack(task, [
    [
      markdown('Activity|Start|End|Overlaps?', 'a1|1|3|no', 'a2|2|5|yes', 'a3|4|7|no'),
      '"Overlaps\\?"',
    ],
    [
      markdown('Activity|Last finish|Decision', 'a1|0|take', 'a2|3|skip', 'a3|3|take'),
      'from before each step',
    ],
    [markdown('Activity|Start|Finish', 'a1|1|3', 'a3|4|7'), 'may or may not be "Take"'],
  ]);
});

const items = [
  [2, 8],
  [3, 9],
  [4, 8],
].map(([weight, value], index) => ({ name: `Item ${index + 1}`, weight, value }));

describe('a fractional knapsack', () => {
  const task = openProblem({ kind: 'fractional-knapsack', items, capacity: 6 });
  const clean = 'Item 1|4|2|4|8 / Item 2|3|3|1|17 / Item 3|2|1|0|19';
  reads(task, [
    ['Item 1,4,2,4,8\nItem 2,3,3,1,17\nItem 3,2,1,0,19', clean],
    ['Item 1 4 2 4 8\nItem 2 3 3 1 17\nItem 3 2 1 0 19', clean],
    ['“Item 1”,4,2,4,8\r\n“Item 2”,3,3,1,17\r\n“Item 3”,2,1,0,19\r\n', clean],
    [
      [
        '\\begin{tabular}{|l|r|r|r|r|} \\hline',
        '\\textbf{Item} & Ratio & Weight taken & Capacity left & Running value \\\\ \\hline',
        'Item 1 & $4$ & 2 & 4 & 8 \\\\',
        'Item 2 & 3 & 3 & 1 & 17 \\\\',
        'Item 3 & 2 & 1 & 0 & 19',
        '\\end{tabular}',
      ].join('\n'),
      clean,
    ],
    [
      markdown(
        'Item|Weight|Value|Ratio|Amount taken|Share|Capacity remaining|Total value',
        'Item 1|2|8|4|2 kg|1|4 kg|€8',
        'Item 2|3|9|3|3 kg|1|1 kg|€17',
        'Item 3|4|8|2|1 of 4|1/4|0 kg|€19',
      ),
      clean,
      ['Weight', 'Value', 'Share'],
    ],
  ]);
  sendsBack(task, [
    ['Item,Weight,Weight taken\nItem 1,2,NaN\nItem 2,3,3', 'column taken: "NaN"'],
    [markdown('Item|Weight|Value|Ratio', 'Item 1|2|8|4', 'Item 2|3|9|3'), '"Weight".*"Value"'],
    [
      markdown('Item|Ratio|Taken|Left|Total', 'Item 1|4|1|4|8', 'Item 3|2|1/4|0|19'),
      'may hold fractions',
    ],
  ]);

  it('asks about the same columns whether or not the numbers are right', async () => {
    const refusal = (value) => outcome(task, `Item,Packed,Worth\nItem 1,2,8\nItem 2,3,${value}`);
    expect(await refusal(17)).toMatch(/^refused: .*"Packed".*"Worth"/s);
    expect(await refusal(16)).toBe(await refusal(17));
  });

  it('passes over a column that this sheet does not ask for', async () => {
    const short = openProblem({
      kind: 'fractional-knapsack',
      items,
      capacity: 6,
      ask: ['item', 'taken'],
    });
    const answer = await read(short, 'item,ratio,taken,capacityLeft\nItem 1,4,2,4\nItem 2,3,3,1');
    expect(shown(short, answer)).toBe('Item 1|2 / Item 2|3');
    expect(answer.passedOver).toEqual([
      { what: 'column', number: 2, text: 'ratio' },
      { what: 'column', number: 4, text: 'capacityLeft' },
    ]);
  });
});

describe('a 0/1 knapsack', () => {
  const table = (...names) =>
    markdown(
      'i \\ w|0|1|2|3|4',
      ...['0|0|0|0|0', '0|0|8|8|8', '0|0|8|9|9', '0|0|8|9|9'].map(
        (row, index) => `${names[index]}|${row}`,
      ),
    );
  const clean = (a, b, c) => `|0 0 0 0 0 / ${a}|0 0 8 8 8 / ${b}|0 0 8 9 9 / ${c}|0 0 8 9 9`;
  const named = clean('Item 1', 'Item 2', 'Item 3');
  reads(openProblem({ kind: 'knapsack-01', items, capacity: 4 }), [
    [table('None', 'Item 1', 'Item 2', 'Item 3'), named],
    [
      `${table(0, '1 (w=2, v=8)', 2, 3)}dp[2][3] = 9\ndp[3][4] = 9`,
      `${named} / value=9`,
      ['dp[2][3] = 9'],
    ],
  ]);
  const fromZero = items.map((item, index) => ({ ...item, name: `${index}` }));
  reads(openProblem({ kind: 'knapsack-01', items: fromZero, capacity: 4 }), [
    [table(0, 1, 2, 3), clean(0, 1, 2)],
  ]);
});

describe('a made-up instance', () => {
  reads(
    openProblem({ kind: 'counterexample', heuristic: 'best-ratio' }),
    [
      'W = 4\n(1, 3)\n(4, 8)',
      'w = 1\nv = 3\nw = 4\nv = 8\nW = 4',
      '* Item A: w=1, v=3 (ratio 3)\n* Item B: w=4, v=8\n* W = 4',
      'Items (value, weight):\n(3, 1)\n(8, 4)\nCapacity: 4',
      'values = [3, 8]\nweights = [1, 4]\nW = 4',
      'items = [(1, 3), (4, 8)]\nW = 4',
      'name,weight,value\nItem 1 (1, 3)\nItem 2 (4, 8)\nW = 4',
      'A: $3, 1 kg\nB: $8, 4 kg\ncapacity 4 kg',
    ].map((file) => [file, '1|3 / 4|8 / capacity=4']),
  );
});
