import { unzipSync, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import { times } from '#engine';
import {
  MAX_DIFFERENT_NUMBERS,
  MAX_NON_ASCII_BYTES,
  MAX_XLSX_BYTES,
  limitsOf,
  writeAnswerCsv,
} from '#intake';
import { openProblem } from '#problems';
import { spoiled } from './answers.js';
import { largest as counterexamples } from './largest/counterexample.js';
import { largest as tables } from './largest/huffman-table.js';

export const MIB = 1024 * 1024;

export const SMALL = { kind: 'huffman-table', weights: [1, 2, 4, 8, 16, 32, 64, 128] };
export const LARGEST = tables().find(({ name }) => name.includes('decimals')).problem;
const [{ problem: counterexample, answers }] = counterexamples();
export const SEARCHED = counterexample;
export const SEARCHED_ANSWER = Buffer.from(JSON.stringify(Object.values(answers)[0]));

export function sixDigitTable(rows, weights) {
  const list = times(weights, (n) => 100_000 + n).join(' ');
  return Buffer.from(`weights,total\n${times(rows, (row) => `${list},${row}`).join('\n')}`);
}

/**
 * A workbook that is just under what the problem allows, both packed and unpacked. It unpacks to
 * cells with as many different numbers as an answer may have, and the rest of the file is a picture.
 */
export async function fullestWorkbook(problem, columns) {
  const { fileBytes, unpackedBytes } = limitsOf(openProblem(problem));
  const parts = unzipSync(await writeExcelFile([['7 3 2', 2]]).toBuffer());
  const rows = [];
  for (
    let left = Math.min(unpackedBytes, MAX_XLSX_BYTES) - MIB / 2;
    left > 0;
    left -= rows.at(-1).length
  ) {
    const row = rows.length + 2;
    const digits = (column) => (row * columns + column) % (MAX_DIFFERENT_NUMBERS - 10);
    const cell = (column) =>
      `<c r="${columnName(column)}${row}"><v>0.${digits(column)}1234567</v></c>`;
    rows.push(`<row r="${row}">${times(columns, cell).join('')}</row>`);
  }
  const sheet = 'xl/worksheets/sheet1.xml';
  const xml = Buffer.from(parts[sheet]).toString();
  parts[sheet] = Buffer.from(xml.replace('</sheetData>', `${rows.join('')}</sheetData>`));
  const picture = Buffer.alloc(fileBytes - zipSync(parts, { level: 1 }).length - 1000);
  parts['xl/media/image1.jpeg'] = [picture, { level: 0 }];
  return Buffer.from(zipSync(parts, { level: 1 }));
}

function columnName(index) {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnName(Math.floor(index / 26) - 1) + letter;
}

/**
 * Two answers to the largest problem, with every other row spoiled, padded to the largest file. Their
 * line ends are Windows ones. The second has a bar to replace, and signs that double the size of its text.
 */
export function largestAnswers() {
  const task = openProblem(LARGEST);
  const { rows, fields } = task.solve().answer;
  return [0, 1].map((parity) => {
    const table = rows.map((row, index) =>
      index % 2 === parity ? spoiled(row, task.form.columns) : row,
    );
    const csv = writeAnswerCsv(task.sheet, { rows: table, fields });
    const file = Buffer.alloc(parity === 0 ? limitsOf(task).fileBytes : MAX_NON_ASCII_BYTES, ' ');
    file.write((parity === 0 ? csv : `# “Homework” │ 1 ✓\n${csv}`).replaceAll('\n', '\r\n'));
    return file;
  });
}

/** JSON of nearly this size, which has as many values as fit. */
export function denseJson(before, item, after, bytes) {
  const items = Math.floor((bytes - 1000) / (item.length + 1));
  return Buffer.from(`${before}${Array(items).fill(item)}${after}`);
}
