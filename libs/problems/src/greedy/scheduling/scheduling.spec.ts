import { integer, readAnswer, seededRandom, times } from '#engine';
import { readAnswerFile } from '#intake';
import { describe, expect, test } from '@jest/globals';
import { problemSchema as cachingSchema } from '../caching/problem.js';
import { verify as verifyCaching } from '../caching/solve.js';
import { codesOf, grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { problemSchema as roomsSchema } from '../interval-partitioning/problem.js';
import { verify as verifyRooms } from '../interval-partitioning/solve.js';
import { problemSchema as sequencingSchema } from '../job-sequencing/problem.js';
import { verify as verifySequencing } from '../job-sequencing/solve.js';
import { problemSchema as exchangeSchema } from '../lateness-exchange/problem.js';
import { verify as verifyExchange } from '../lateness-exchange/solve.js';
import { problemSchema as latenessSchema } from '../minimum-lateness/problem.js';
import { verify as verifyLateness } from '../minimum-lateness/solve.js';
import { generateProblem, openProblem } from '../../registry.js';
import { pairs, table } from './students.fixture.js';

const sequencing = (text) => ({ kind: 'job-sequencing', jobs: pairs(text, 'deadline', 'profit') });
const lateness = (text) => ({ kind: 'minimum-lateness', jobs: pairs(text, 'length', 'deadline') });
const exchange = (text, order?) => ({ ...lateness(text), kind: 'lateness-exchange', order });
const rooms = (text) => ({
  kind: 'interval-partitioning',
  activities: pairs(text, 'start', 'finish'),
});
const caching = (size, requests, more = {}) => ({
  kind: 'caching',
  size,
  requests: [...requests],
  ...more,
});

const solutionOf = (problem) => openProblem(problem).reference().solution;
const read = (problem, row) => readAnswer(openProblem(problem), { rows: [row] }).rows[0]?.cells;

const TEXTBOOK_JOBS = '3:6 2:8 1:9 4:9 3:14 2:15';

test.each([
  ['GATE CSE 2005, question 84', sequencing('7:15 2:20 5:30 3:18 4:18 5:10 2:23 7:16 3:25'), '147'],
  ["the jobs on Kleinberg and Tardos's slides", lateness(TEXTBOOK_JOBS), '1'],
  ['those jobs, swapped from back to front', exchange(TEXTBOOK_JOBS, [...'FEDCBA']), '1'],
  [
    'the rooms of CS 4440 at Stanislaus State, 2020',
    rooms('8:11 13:15 9:10 8:10 15:16 16:19 18:19 8:10 9:14 11:16 17:19 9:13'),
    '6',
  ],
  ['the first cache of CS 577 at UW-Madison', caching(2, '1232312'), '4'],
  ['its third cache', caching(3, '12345'.repeat(4)), '12'],
])('%s has its published optimum', (_source, problem, optimum) => {
  expect(solutionOf(problem).optimum).toBe(optimum);
});

test.each([
  [sequencing('0:5'), 'a whole number from 1 to 1000'],
  [sequencing('1.5:5'), 'a whole number from 1 to 1000'],
  [sequencing('1:-5'), 'This cannot be negative.'],
  [lateness(times(301, () => '1:1').join(' ')), 'at most 300 jobs'],
  [rooms(times(301, () => '1:2').join(' ')), 'at most 300 activities'],
  [exchange('1:1 1:2 1:2'), 'there is nothing to swap'],
  [exchange('1:1 1:2', ['B', 'B']), '"B" is listed twice'],
  [exchange('1:1 1:2', ['B']), '"A" is missing'],
  [exchange('1:1 1:2', ['B', 'Z']), 'There is no job "Z"'],
  [caching(0, 'AB'), 'at least one page'],
  [caching(1, 'AB', { initial: ['A', 'B'] }), 'holds only 1 page'],
  [caching(2, 'AB', { initial: ['A', 'A'] }), '"A" is listed twice'],
  [caching(2, 'A-'), 'which means that no page is evicted'],
])('a problem is refused with the reason: %#', (problem, reason) => {
  expect(() => openProblem(problem)).toThrow(reason);
});

test('a starting order may give the jobs by place, and pages may be numbers', () => {
  for (const order of [
    [2, 1],
    [1, 0],
  ]) {
    expect(openProblem(exchange('1:1 1:2', order)).sheet.start.order).toBe('B A');
  }
  expect(solutionOf(caching(1, [7, 10, 7])).answer.rows[1]).toEqual({
    request: '10',
    evict: '7',
    cache: '10',
  });
});

describe('the independent check fails', () => {
  const failed = (verify, schema, { ...problem }, rows, optimum, field?) => {
    delete problem.kind;
    const fields = field ? { [field]: integer(optimum) } : {};
    const worked = { steps: rows.map((cells) => ({ cells })), optimum: integer(optimum), fields };
    return verify(schema.parse(problem), worked).flatMap(({ name, holds }) => (holds ? [] : name));
  };

  test('a schedule with less profit, or with a job that is late', () => {
    const check = (a, b, profit) => {
      const rows = [a, b].map((slot, index) => ({ job: 'AB'[index], slot }));
      return failed(verifySequencing, sequencingSchema, sequencing('2:5 1:3'), rows, profit);
    };
    expect(check('2', '1', 8)).toEqual([]);
    expect(check('1', '-', 5)).toEqual(['no-better-exchange']);
    expect(check('1', '2', 8)).toEqual(['schedule']);
  });

  test('an order that is later than it need be', () => {
    const rows = [
      { job: 'B', finish: integer(1), lateness: integer(0) },
      { job: 'A', finish: integer(4), lateness: integer(1) },
    ];
    const problem = lateness('3:3 1:9');
    expect(failed(verifyLateness, latenessSchema, problem, rows, 1, 'maxLateness')).toEqual([
      'lower-bound',
    ]);
    expect(failed(verifyExchange, exchangeSchema, exchange('1:9 3:3'), [], 1)).toEqual([
      'swaps',
      'lower-bound',
    ]);
  });

  test('a room too many, or a clash', () => {
    const check = (names, count) => {
      const rows = [...names].map((room, index) => ({ activity: 'ABC'[index], room }));
      return failed(verifyRooms, roomsSchema, rooms('0:2 1:3 2:4'), rows, count, 'rooms');
    };
    expect([check('121', 2), check('123', 3), check('112', 2)]).toEqual([[], ['depth'], ['rooms']]);
  });

  test('a miss too many', () => {
    const rows = ['A - A', 'B - AB', 'C A BC', 'A B AC'].map((line) => {
      const [request, evict, cache] = line.split(' ');
      return { request, evict, cache: [...cache] };
    });
    expect(failed(verifyCaching, cachingSchema, caching(2, 'ABCA'), rows, 4, 'misses')).toEqual([
      'most-hits',
    ]);
  });
});

describe('reading', () => {
  const NOTHING = ['-', '—', 'none', 'None', 'nil', 'no', 'n/a', 'x', '✗', '0', 0, '∅', '', null];

  test.each([...NOTHING, 'no slot', 'rejected', 'skip', 'not scheduled'])(
    '%j is no slot',
    (slot) => {
      expect(read(sequencing('3:5'), { job: 'A', slot, profit: 0 }).slot).toBe('-');
    },
  );

  test.each([3, '3.0', 'slot 3', 'Slot 3', 't=3', '2-3', '[2, 3]', '(2,3]'])(
    '%j is slot 3',
    (slot) => {
      expect(read(sequencing('3:5'), { job: 'job A', slot, profit: 5 }).slot).toBe('3');
    },
  );

  test.each([...NOTHING, 'hit', 'miss', 'cold miss', '- (hit)', 'no eviction', 'nothing'])(
    '%j is no eviction',
    (evict) => expect(read(caching(2, 'ABC'), { evict, cache: 'A' }).evict).toBe('-'),
  );

  test('a page is itself, even where its name could mean nothing', () => {
    for (const evict of ['0', 'X', 'hit']) {
      expect(read(caching(1, ['0', 'X', 'hit']), { evict, cache: 'X' }).evict).toBe(evict);
    }
    expect(read(caching(2, 'ABC'), { evict: 'evict B (miss)', cache: 'A' }).evict).toBe('B');
  });

  test.each(['B A', 'AB', '{A, B}', '[A, B, _]', 'A B -', 'A | B | ∅'])(
    '%j is a cache',
    (cache) => {
      expect(read(caching(3, 'ABC'), { cache }).cache).toEqual(['A', 'B']);
    },
  );

  test('a blank is no answer in a row that has other blanks', () => {
    expect(read(sequencing('3:5'), { job: 'A' })).toEqual({ job: 'A' });
    const problem = caching(2, 'ABC');
    const rows = problem.requests.map((request) => ({ request }));
    expect(grade(problem, { rows }).score).toBe(0);
  });

  test.each([2, 'Room 2', 'room2', 'R2', '#2', '2 (new)', 'new room 2'])('%j is room 2', (room) => {
    expect(read(rooms('0:1'), { activity: 'A', room }).room).toBe('2');
  });

  test.each(['1 or 2', '1, 2', '1 2', '=1+1', 'a'.repeat(41)])(
    '%j is no name of a room',
    (room) => {
      expect(() => read(rooms('0:1'), { activity: 'A', room })).toThrow();
    },
  );

  test.each([
    [caching(2, 'ABCB'), 'request,evict,cache\nA,,A\nB,,A B\nC,A,B C\nB,,B C\nmisses,3'],
    [caching(2, 'ABCB'), 'evict,cache\n-,A\n-,A B\nA,B C\n-,B C\nMisses: 3'],
    [
      caching(2, 'ABCB'),
      '|Request|Evict|Cache|\n|-|-|-|\n|A|-|A|\n|B|-|A B|\n|C|A|B C|\n|B|-|B C|\n\nmisses = 3',
    ],
    [
      caching(2, 'AC', { initial: ['A', 'B'] }),
      'request,evict,cache\n,,A B\nA,,A B\nC,B,A C\nmisses,1',
    ],
    [
      caching(2, 'CA', { initial: ['A', 'B'] }),
      'request,evict,cache\n-,-,A B\nC,B,A C\nA,-,A C\nmisses,1',
    ],
    [sequencing('1:5 1:3 3:2'), 'Job,Deadline,Slot,Total profit\nA,1,1,5\nB,1,,5\nC,3,3,7'],
    [sequencing('1:5 1:3 3:2'), 'A 1 5\nB - 5\nC 3 7'],
    [
      rooms('0:2 1:3 2:4'),
      'Lecture;Start;Finish;Room\nA;0;2;Red hall\nB;1;3;Blue\nC;2;4;red hall\nrooms;2',
    ],
    [rooms('0:2 1:3 2:4'), 'A Room 1\nB Room 2\nC Room 1\nRooms used: 2'],
    [
      lateness('2:3 4:4'),
      'Job,Length,Deadline,Start,Finish,Lateness\nA,2,3,0,2,0\nB,4,4,2,6,2\nMax lateness,2',
    ],
    [exchange('4:5 3:4'), 'swap,order,maxLateness\n,A B,3\nA↔B,"B, A",2'],
  ])('a file is read, and is right: %#', async (problem, file) => {
    const task = openProblem(problem);
    const { rows, fields } = await readAnswerFile(task, Buffer.from(file));
    const marks = task.mark({ rows, fields });
    const cells = [...marks.rows.map((row) => row.cells), marks.fields].flatMap(Object.values);
    expect(cells.filter(({ verdict }) => verdict !== 'correct')).toEqual([]);
  });
});

describe('marking', () => {
  test('a room that was opened in a skipped row may have any name', () => {
    const answer = { ...table('A Red', 'C Red', 'D Blue', 'E Red'), fields: { rooms: 2 } };
    const result = grade(rooms('0:4 1:6 4:9 7:12 10:11'), answer);
    expect(verdictsOf(result)).toEqual(['correct', 'missing', 'correct', 'correct', 'correct']);
  });

  test('after a wrong eviction, the hits and misses are those of the cache as written', () => {
    const rows = ['A - A', 'B - AB', 'C B AC', 'B A BC', 'C - BC'];
    const result = grade(caching(2, 'ABCBC'), { ...table(...rows), fields: { misses: 4 } });
    expect(verdictsOf(result).slice(2, 4)).toEqual(['wrong', 'carried']);
    expect([result.fields.misses.verdict, result.score]).toEqual(['carried', 0.8333]);
  });

  test('a swap that is made and not written is a skipped row', () => {
    const result = grade(exchange('3:9 2:5 4:4'), table('AC BCA 2', 'BC CBA 1'));
    expect([codesOf(result), result.score]).toEqual([['skipped-step'], 0.6667]);
  });

  test.each([
    'job-sequencing',
    'minimum-lateness',
    'interval-partitioning',
    'caching',
    'lateness-exchange',
  ])('in %s, a row that is skipped or written twice costs at most one row', (kind) => {
    for (const seed of ['1', '2', '3']) {
      const problem = generateProblem(kind, seed);
      const { rows, fields } = openProblem(problem).simulate('knows-it', seededRandom(seed));
      const least = 1 - 1 / (rows.length + Object.keys(fields).length) - 0.0001;
      rows.forEach((row, place) => {
        for (const changed of [rows.toSpliced(place, 1), rows.toSpliced(place, 0, row)]) {
          const { score } = grade(problem, { rows: changed, fields });
          expect([seed, place, changed.length, score >= least && score < 1]).toEqual([
            seed,
            place,
            changed.length,
            true,
          ]);
        }
      });
    }
  });
});

test('a step says why, in words and in its picture', () => {
  const task = openProblem(caching(2, 'ABCAB'));
  expect(task.solve().steps[2]).toBe(
    'C is a miss, and the cache is full. The next requests are for A at 4 and B at 5. B is furthest ahead, so evict it.',
  );
  expect(openProblem(lateness('4:4 2:3')).frames()[2].pictures[0].description).toBe(
    'B: from time 0 to 2, on time; deadline at 3; lateness 0. A (this step): from time 2 to 6, late; deadline at 4; lateness 2.',
  );
});

test('where only evictions are asked for, a student may leave the other rows blank', () => {
  const scoreOf = (evictions) =>
    grade(caching(2, 'ABCBCAC', { ask: ['evict'] }), {
      rows: [...'ABCBCAC'].map((request, index) => ({ request, evict: evictions[index].trim() })),
    }).score;
  expect(scoreOf('  A  B ')).toBe(1);
  expect(scoreOf('  A  C ')).toBe(scoreOf('--A--C-'));
  expect(scoreOf('  A    ')).toBe(scoreOf('--A----'));
  expect(scoreOf('       ')).toBe(0);
});

test.each(['request,evict,frame 1,frame 2\n', 'request,evict,cache\n', ''])(
  'a cache may have a cell for each page beside a blank eviction, under %j',
  async (header) => {
    const file = Buffer.from(`${header}A,,A\nB,,A,B\nC,B,A,C\nA,,A,C`);
    const { rows } = await readAnswerFile(openProblem(caching(2, 'ABCA')), file);
    expect(rows.map(({ cells }) => `${cells.evict} ${cells.cache}`)).toEqual([
      '- A',
      '- A,B',
      'B A,C',
      '- A,C',
    ]);
  },
);
