export const withFields = (answer, fields) => ({
  ...answer,
  fields: { ...answer.fields, ...fields },
});

export const withCells = (answer, row: number, cells) => ({
  ...answer,
  rows: answer.rows.with(row, { ...answer.rows[row], ...cells }),
});

/** An oracle's cases for one problem, from rows of a code, an answer and its scores. */
export const casesOf = (problem, rows) =>
  rows.map(([code, answer, score, byCells]) => ({ code, problem, answer, score, byCells }));
