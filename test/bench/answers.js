import { format, gradeAnswer, ONE, parseLiteral, readAnswer } from '#engine';

export const readAndMark = (task, answer) => gradeAnswer(task, readAnswer(task, answer));

/** ∞ and a time of day are no literals, and become 1. */
const plusOne = (number) => format(parseLiteral(number)?.add(ONE) ?? ONE);

/** The row with its last asked cell spoiled, but still readable. */
export function spoiled(row, columns) {
  const { key, type, choices } = columns.findLast((slot) => !slot.given && slot.key in row) ?? {};
  const other = {
    number: plusOne,
    numbers: (list) => list.replace(/[^ ;]+$/, plusOne),
    name: (name) => choices?.find((choice) => choice !== name) ?? `${name}0`,
    names: (list) => choices?.[0] ?? list,
    code: (code) => `${code}0`,
    boolean: (word) => (word === 'yes' ? 'no' : 'yes'),
  };
  return key === undefined ? row : { ...row, [key]: other[type](row[key]) };
}

export function withOneSlip(task) {
  const { rows, fields } = task.solve().answer;
  const slipAt = Math.floor(rows.length / 3);
  const { columns } = task.form;
  return { rows: rows.map((row, i) => (i === slipAt ? spoiled(row, columns) : row)), fields };
}
