import { describe, expect, it } from '@jest/globals';
import { readAnswerFile } from '../read-answer-file.js';
import { huffman, outcome } from '../tasks.fixture.js';

function readsAs(task, clean, files) {
  it.each(Object.entries(files))('%s', async (_, file) => {
    expect(await outcome(task, file)).toBe(clean);
  });
}

const list = huffman([7, 1, 3, 1]);
const CSV = '7 3 2,2\n7 5,7\n12,19\n';

describe('the list layout', () => {
  readsAs(list, '2 3 7|2 / 5 7|7 / 12|19', {
    CSV: `weights,total\n${CSV}`,
    'no header': CSV,
    'labels for headings': `WEIGHTS LEFT,Running Total (bits)\n${CSV}`,
    'columns in another order': 'cost,S\n2,7 3 2\n7,7 5\n19,12',
    'a header in another language': `Gewichte,Summe\n${CSV}`,
    'a header partly in another language': 'Schritt;Gewichte;Total\n1;7 3 2;2\n2;7 5;7\n3;12;19',
    'a header in a comment': `# weights,total\n${CSV}`,
    'a repeated header': 'weights,total\n7 3 2,2\nweights,total\n7 5,7\n12,19',
    'quoted lists': '"7, 3, 2",2\n"7, 5", "7"\n12,19',
    'curly quotes': '“7, 3, 2”,2\n“7, 5”,7\n12,19',
    'a line break in a cell': '"7\n3\n2",2\n7 5,7\n12,19',
    'unquoted lists': 'weights,total\n7,3,2,2\n7,5,7\n12,19',
    'bracketed lists': '[7, 3, 2],2\n[7, 5],7\n[12],19',
    'semicolons inside lists': '7;3;2,2\n7;5,7\n12,19',
    semicolons: '7,3,2;2\n7,5;7\n12;19',
    'a sep= line': 'sep=;\nweights;total\n7, 3, 2;2\n7, 5;7\n12;19',
    tabs: '7, 3, 2\t2\n7, 5\t7\n12\t19',
    'old line ends': '7 3 2,2\r7 5,7\r12,19\r',
    'step numbers': 'step,weights,total\n1,7 3 2,2\n2,7 5,7\n3,12,19',
    'step numbers last': 'total,weights,step\n2,7 3 2,1\n7,7 5,2\n19,12,3',
    'step numbers under #': '#,weights,total\n1,7 3 2,2\n2,7 5,7\n3,12,19',
    'step numbers with no heading': 'weights,total\n1,7 3 2,2\n2,7 5,7\n3,12,19',
    'an index from 0': ',weights,total\n0,7 3 2,2\n1,7 5,7\n2,12,19',
    'step numbers and no header': '1,7 3 2,2\n2,7 5,7\n3,12,19',
    'step numbers and spread weights': '0,7,1,3,1,0\n1,7,3,2,2\n2,7,5,7\n3,12,19',
    'the starting row': `7 1 3 1,0\n${CSV}`,
    'the starting row with no total': `weights,total\n7 1 3 1\n${CSV}`,
    'a named starting row': 'step,weights,total\nstart,7 1 3 1,-\n1,7 3 2,2\n2,7 5,7\n3,12,19',
    'a spread starting row with no total': '7,1,3,1\n7,3,2,2\n7,5,7\n12,19',
    'aligned cells': '7,1,3,1,0\n7,3,2,,2\n7,5,,,7\n12,,,,19',
    'cells aligned to the right': '7,3,2,2\n,7,5,7\n,,12,19',
    'ragged cells, padded': '7,3,2,2\n7,5,7,\n12,19,,',
    'blank continuation headings': 'weights,,,total\n7,3,2,2\n7,5,,7\n12,,,19',
    'ragged cells under continuation headings': 'weights,,,total\n7,3,2,2\n7,5,7,\n12,19,,',
    'numbered continuation headings': 'step,w1,w2,w3,total\n1,7,3,2,2\n2,7,5,,7\n3,12,,,19',
    'the total before spread weights': 'total,weights\n2,7,3,2\n7,7,5\n19,12',
    'a table away from the corner': ',,,\n,weights,total,\n,7 3 2,2,\n,7 5,7,\n,12,19,',
    'titles above a header': `Homework 3, problem 2\nAda Park,20261234\n20261234\n\nweights,total\n${CSV}`,
    'titles and no header': `CS 161\nName: Ada Park\nStudent ID: 4711\n2026-12-01\n20261234\n${CSV}`,
    'a title that names a column': `Weights\n${CSV}`,
    'the problem above the header': `Weights: 7 1 3 1\nweights,total\n${CSV}`,
    'blank rows and empty columns': 'weights,total,,\n\n7 3 2,2,,\n,,,\n7 5,7,,\n\n12,19,,\n\n',
    comments: '# my 2nd try\n7 3 2,2  # both ones\n# then 2 and 3\n7 5,7\n12,19',
    notes: 'weights,total,notes\n7 3 2,2,took 1 and 1\n7 5,7,\n12,19,done',
    'a cost footer': `${CSV}Cost,19`,
    'a footer in words': `${CSV}\nSo the minimum cost is 19 bits.`,
    'a footer for the last total': '7 3 2,2\n7 5,7\n12,\nTotal cost: 19',
    Markdown:
      '## Answer\n\n| Weights | Total |\n|:--|--:|\n| 7, 3, **2** | 2 |\n| 7, **5** | 7 |\n| **12** | 19 |',
    'Markdown in a fence': '```md\nweights | total\n- | -\n7 3 2 | 2\n7 5 | 7\n12 | 19\n```',
    'an ASCII table': '+---+---+\n| 7 3 2 | 2 |\n+===+===+\n| 7 5 | 7 |\n| 12 | 19 |\n+---+---+',
    'a box-drawn table': '┌──┬──┐\n│ 7 3 2 │ 2 │\n├──┼──┤\n│ 7 5 │ 7 │\n│ 12 │ 19 │\n└──┴──┘',
    'aligned text':
      'Step  Weights left  Running total\n1  7 3 2    2\n2  7 5      7\n3  12      19',
    'text with a column of working': 'weights sum total\n7 3 2 2 2\n7 5 5 7\n12 12 19',
    'text with single spaces': 'weights total\n7 1 3 1\n7 3 2 2\n7 5 7\n12 19',
    'text with step numbers': '7 1 3 1\n1 7 3 2 2\n2 7 5 7\n3 12 19',
    'text with comma lists': '7, 3, 2   2\n7, 5   7\n12   19',
    'text with brackets': '{7, 3, 2} 2\n{7, 5} 7\n{12} 19',
    'text with arrows': '7 3 2 -> 2\n7 5 → 7\n12 => 19',
    'text with colons': '7 3 2 : 2\n7 5: 7\n12 = 19',
    'text with working': '7 3 2  0 + 2 = 2\n7 5  2 + 5 = 7\n12 7 + 12 = 19',
    'text with names': 'A:7 C:3 BD:2 2\nA:7 BCD:5 7\nABCD:12 19',
    'a numbered list': '1. 7 3 2, 2\n2. 7 5, 7\n3. 12, 19',
    bullets: '- 7 3 2 | 2\n- 7 5 | 7\n- 12 | 19',
    'labels on one line':
      'S = {7, 3, 2}, Running total = 2\nS = {7, 5} Running total = 7\nS = {12}; total: 19',
    'labels on the next line':
      'occurrences = 7, 1, 3, 1\noccurrences = 7, 3, 2\nRunning total = 2\n\n' +
      'occurrences = 7, 5\nRunning total = 2 + 5 = 7\n\noccurrences = 12\nRunning total = 19',
    'a label on the total only': '7 3 2\ntotal = 2\n7 5\ntotal = 7\n12\ntotal = 19',
    'a label on the list only': 'S = 7 3 2, 2\nS = 7 5, 7\nS = 12, 19',
    'numbered labels': 'S1 = {7,3,2} total 2\nS2 = {7,5} total 7\nS3 = {12} total 19',
    'step prefixes':
      'Start: 7 1 3 1\nStep 1: 7 3 2, total 2\nStep 2: 7 5, total 7\nStep 3: 12, total 19',
    'steps on lines of their own': 'Step 1\n7 3 2 | 2\nStep 2\n7 5 | 7\nStep 3\n12 | 19',
    JSON: '{"rows": [{"weights": [7, 3, 2], "total": 2}, ["7 5", 7], [12, "19"]]}',
    'JSON in a fence': '```json\n[[[7, 3, 2], 2], [[7, 5], 7], [[12], 19]]\n```',
  });
});

describe('decimals', () => {
  readsAs(huffman([0.5, 0.2, 0.3]), '0.5 0.5|0.5 / 1|1.5', {
    points: '0.5 0.5,0.5\n1,1.5',
    'spread points': '0.5,0.5,0.5\n1,1.5',
    'commas with semicolons': '0,5 0,5;0,5\n1;1,5',
    'commas spread over semicolons': '0,5;0,2;0,3\n0,5;0,5;0,5\n1;;1,5',
    'commas in text': '0,5 0,5 0,5\n1 1,5',
    'commas with a comma and a space': '0,5 0,5, 0,5\n1, 1,5',
    'quoted commas': '"0,5 0,5","0,5"\n1,"1,5"',
    'mixed numbers in text': '1/2 1/2 1/2\n1 1 1/2',
    percentages: '50%,50%,50%\n100%,150%',
  });
});

describe('thousands', () => {
  readsAs(huffman([45_000, 1250, 2100]), '3350 45000|3350 / 48350|51700', {
    'quoted commas': '"45,000 3,350","3,350"\n"48,350","51,700"',
    'unquoted commas in the totals': 'weights,total\n45000 3350,3,350\n48350,51,700',
    'spaces in cells': '45 000;3 350;3 350\n48 350;51 700',
    'spaces in text': '45 000 3 350 3 350\n48 350 51 700',
  });
});

describe('thousands beside decimals', () => {
  readsAs(huffman([1200.5, 1500.5, 2000.25]), '2000.25 2701|2701 / 4701.25|7402.25', {
    points: '2.701 2.000,25;2.701\n4.701,25;7.402,25',
    commas: '2,701\t2,000.25\t2,701\n4,701.25\t\t7,402.25',
  });
});

describe('the merge layout', () => {
  readsAs(
    huffman([7, 1, 3, 1], { layout: 'merge' }),
    '1 1|2|2 3 7|2 / 2 3|5|5 7|7 / 5 7|12|12|19',
    {
      CSV: ',,7 1 3 1,0\n1 1,2,7 3 2,2\n2 3,5,7 5,7\n5 7,12,12,19',
      'spread cells': '1,1,2,7,3,2,2\n2,3,5,7,5,,7\n5,7,12,12,,,19',
      'one list spread': '1 1,2,7,3,2,2\n2 3,5,7,5,7\n5 7,12,12,19',
      'worked sums': '7 1 3 1\n1+1=2 7 3 2 2\n2 + 3 = 5 7 5 7\n5+7=12 12 19',
      labels:
        'picked 1, 1; sum 2; S = {7,3,2}; total 2\npicked 2+3=5, S = {7,5}, total 7\n' +
        'picked: 5 7\nsum: 12\nS: 12\ntotal: 19',
    },
  );
});

describe('the pairs layout', () => {
  readsAs(huffman([7, 1, 3, 1], { layout: 'pairs' }), '1 1|2|2 / 2 3|5|7 / 5 7|12|19', {
    'spread cells': '1,1,2,2\n2,3,5,7\n5,7,12,19',
    'steps and spread cells': '1,1,1,2,2\n2,2,3,5,7\n3,5,7,12,19',
    'worked sums': 'Given: 7 1 3 1\n1+1=2, 2\n2+3=5, 7\n5+7=12, 19',
    'worked sums and labels': '1+1=2 total 2\n2+3=5 total 7\n5+7=12 total 19',
    'a worked sum beside its sum': '1+1=2,2,2\n2+3=5,5,7\n5+7=12,12,19',
  });
});

describe('a short first merge', () => {
  readsAs(
    huffman([1, 1, 4, 7], { k: 3, layout: 'merge' }),
    '1 1|2|2 4 7|2 / 2 4 7|13|13|15 / dummies=1',
    {
      'spread cells': 'dummies,1\n1,1,2,4,7,2,2\n2,4,7,13,13,15',
      text: '1 1 2 4 7 2 2\n2 4 7 13 13 15\nDummy weights = 1',
    },
  );
});

describe('weights of zero', () => {
  readsAs(huffman([5, 0, 0]), '0 5|0 / 5|5', {
    'no starting row': '5,0,0\n5,5',
    'a starting row': '5,0,0,0\n5,0,0\n5,5',
    'a starting row with no total': '5,0,0\n5,0,0\n5,5',
  });
});

describe('a wrong table is read as it stands', () => {
  it.each([
    ['7 3,2\n7 5,7\n12,19', '3 7|2 / 5 7|7 / 12|19'],
    ['7 3 2 2\n7 7\n12 19', '2 3 7|2 / 7|7 / 12|19'],
    ['7,3,2,,2\n7,5,,,\n12,,,,19', '2 3 7|2 / 5 7| / 12|19'],
    ['7 3 2\n7 5\n12', '2 3 7| / 5 7| / 12|'],
    ['1,7 3 2,2\n3,12,19', '2 3 7|2 / 12|19'],
    ['7 2 2\n9 11', '2 7|2 / 9|11'],
    ['1,7,2,2\n2,9,11', '2 7|2 / 9|11'],
    ['1 1 1,1\n1 1,1\n1,1', '1 1 1|1 / 1 1|1 / 1|1'],
  ])('%j', async (file, clean) => {
    expect(await outcome(list, file)).toBe(clean);
  });

  it('keeps the place of a step that was left blank', async () => {
    const file = Buffer.from('step,weights,total\n1,7 3 2,2\n2,,\n3,12,19');
    const { rows } = await readAnswerFile(list, file);
    expect(rows.map((row) => row.number)).toEqual([1, 3]);
  });
});

describe('what is sent back', () => {
  it.each(
    [
      [
        'Title\nweights,total\n7 1 3 1,0\n7 3 2,2\n7 x,7',
        'row 2, column weights: "x" is not a number. (Line 5.)',
      ],
      ['abc,2\n7 5,7\n12,19', 'row 1, column weights: "abc" is not a number'],
      ['7 3 2,2\nabc,def\n12,19', 'row 2, column total: "def" is not a number'],
      ['7 3 2,2\n7 5,7\nabc,19', 'row 3, column weights: "abc" is not a number'],
      ['7 3 2,2 2\n7 5,7\n12,19', 'row 1, column total: "2 2" is several numbers'],
      ['7 3 2,2\n#DIV/0!,7\n12,19', 'row 2, column weights'],
      ['weights,total\n7 3 2,2,9\n7 5,7\n12,19', 'row 1, column weights: This row has more cells'],
      ['weights,total\n"7 3 2,2\n7 5,7', 'row 1, column weights'],
      ['weights,fixed\n7 3 2,2', 'Line 1 has a column "fixed"'],
      ['weights,total,cumulative\n7 3 2,2,3', 'two columns that mean "Running total"'],
      [`${CSV}Total: 20`, 'row 3, column total: The last row has 19, but line 4 says "20"'],
      [`${CSV}Average length = 1.58`, 'Line 4, "Average length = 1.58", is not a row'],
      ['7 3 2,2\nweights,total\n7 5,7\n12,19', 'Line 1, "7 3 2 2", is not a row'],
      ['1,7,9', 'could be total "9", weights "1 7", or it could be total "9", weights "7"'],
      ['// mine\n{"rows": []}', 'The JSON cannot be read at line 1'],
      ['1 '.repeat(2000), 'Line 1 is too long'],
      ['', 'The file is empty'],
      [' \n\t\n', 'The file is empty'],
      ['weights,total\n,\n', 'no answer in it'],
      ['I could not do this one.', 'no answer in it'],
      ['{"rows": [\n{"total": 2,}]}', 'at line 2: expected a key in double quotes'],
      ['1,2\n'.repeat(20_001), 'more than 20,000 lines'],
      ['1,'.repeat(1_500_001), 'more than 1,500,000 cells'],
    ].map(([file, words]) => ({ file, words })),
  )('$words', async ({ file, words }) => {
    const result = await outcome(list, file);
    expect(result).toMatch(/^refused/);
    expect(result).toContain(words);
  });
});
