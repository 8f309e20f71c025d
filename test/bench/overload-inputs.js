import { strToU8, unzipSync, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import { times } from '#engine';
import { MAX_ANSWER_BYTES, limitsOf, writeAnswerCsv } from '#intake';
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

/** A workbook that unpacks to just under what the small problem allows, all of it cells. */
export async function fullestWorkbook() {
  const parts = unzipSync(await writeExcelFile([['7 3 2', 2]]).toBuffer());
  const row = `<row>${'<c><v>1</v></c>'.repeat(60)}</row>`;
  const rows = Math.floor((limitsOf(openProblem(SMALL)).unpackedBytes - MIB / 2) / row.length);
  const sheet = 'xl/worksheets/sheet1.xml';
  const xml = Buffer.from(parts[sheet]).toString();
  parts[sheet] = strToU8(xml.replace('</sheetData>', `${row.repeat(rows)}</sheetData>`));
  return Buffer.from(zipSync(parts));
}

/** Two answers to the largest problem, with every other row spoiled, padded to the largest file. */
export function largestAnswers() {
  const { sheet, form } = openProblem(LARGEST);
  const { rows, fields } = openProblem(LARGEST).solve().answer;
  return [0, 1].map((parity) => {
    const table = rows.map((row, index) =>
      index % 2 === parity ? spoiled(row, form.columns) : row,
    );
    const file = Buffer.alloc(MAX_ANSWER_BYTES, ' ');
    file.write(writeAnswerCsv(sheet, { rows: table, fields }));
    return file;
  });
}

/** JSON of nearly this size, which has as many values as fit. */
export function denseJson(before, item, after, bytes) {
  const items = Math.floor((bytes - 1000) / (item.length + 1));
  return Buffer.from(`${before}${Array(items).fill(item)}${after}`);
}
