import type { Random, Sheet, Solution } from '#engine';

type Rows = Solution['answer']['rows'];
type Slip = (rows: Rows, row: number, numberKey: string, random: Random) => Rows;

function changeColumn(
  rows: Rows,
  key: string,
  change: (value: number, index: number) => number,
): Rows {
  return rows.map((cells, index) => {
    const text = cells[key] ?? '';
    return /^\d+$/.test(text)
      ? { ...cells, [key]: String(Math.abs(change(Number(text), index))) }
      : cells;
  });
}

const miscountedFromThereOn: Slip = (rows, row, key, random) => {
  const error = random.pick([-2, -1, 1, 10]);
  return changeColumn(rows, key, (value, index) => (index >= row ? value + error : value));
};

const miscopiedOnce: Slip = (rows, row, key) =>
  changeColumn(rows, key, (value, index) => (index === row ? value + 1 : value));

const notAccumulated: Slip = (rows, _row, key) =>
  changeColumn(rows, key, (value, index) => value - (Number(rows[index - 1]?.[key]) || 0));

const skippedStep: Slip = (rows, row) => rows.toSpliced(row, 1);

const gaveUp: Slip = (rows, row) => rows.slice(0, row + 1);

const SLIPS = [
  miscountedFromThereOn,
  miscountedFromThereOn,
  miscopiedOnce,
  notAccumulated,
  skippedStep,
  gaveUp,
];

/** Adds one typical student's mistake to a right answer. It works for any kind of problem. */
export function withSlip(
  sheet: Sheet,
  answer: Solution['answer'],
  random: Random,
): Solution['answer'] {
  const numberKey = sheet.columns.findLast(({ type }) => type === 'number')?.key;
  const row = random.between(0, Math.max(0, answer.rows.length - 2));
  const slip = numberKey === undefined ? random.pick([skippedStep, gaveUp]) : random.pick(SLIPS);
  return { ...answer, rows: slip(answer.rows, row, numberKey ?? '', random) };
}
