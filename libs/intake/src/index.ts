export {
  type AnswerLimits,
  MAX_DIFFERENT_NUMBERS,
  MAX_NON_ASCII_BYTES,
  MAX_XLSX_BYTES,
  checkFileLength,
  checkFileSize,
  checkRowCount,
  limitsOf,
} from './answer-limits.js';
export { decodeText } from './files/decode-text.js';
export { MAX_ANSWER_BYTES } from './files/limits.js';
export { parseJson } from './files/parse-json.js';
export { isSmallAnswer, isSmallFile } from './small-files.js';
export { readAnswerFile } from './read-answer-file.js';
export {
  DoubtfulColumns,
  type FileAnswer,
  fileColumnSchema,
  type PassedOver,
  passedOverSchema,
  type ReadingOptions,
} from './reading-report.js';
export { writeAnswerCsv } from './write-answer-csv.js';
export { MAX_ROSTER_BYTES, MAX_ROSTER_PEOPLE } from './roster/limits.js';
export { readRoster } from './roster/read-roster.js';
export * from './roster/roster-file.js';
export { writeCsv } from './write-csv.js';
export { columnName } from './files/stored-sheet.js';
export { memberOfJson, readJson, writeJson, writeJsonWithList } from './write-json.js';
export * from './scores/read-scores.js';
