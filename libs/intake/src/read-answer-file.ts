import { InputError, readAnswer, type ReadingRules, type Task, UnreadableAnswer } from '#engine';
import {
  type AnswerLimits,
  checkAnswerSize,
  checkFileSize,
  MAX_XLSX_BYTES,
  withNumberLimit,
} from './answer-limits.js';
import { badFile } from './files/bad-file.js';
import { decodeText, isUtf8Text } from './files/decode-text.js';
import { inMegabytes, MAX_ANSWER_BYTES, MIB } from './files/limits.js';
import { parseJson } from './files/parse-json.js';
import { isZip } from './files/signatures.js';
import { madePlainInPlace } from './files/split-text.js';
import { readSheets } from './read-sheets.js';
import type { FileAnswer, ReadingOptions } from './reading-report.js';
import { readUnlessTooManyRows } from './too-many-rows.js';

/** Matches the start of JSON, even with a typo in it, but not a list such as "{7, 3, 2}". */
const JSON_START = /^(?:\{\s*(?:["'“}]|$|(?:rows|fields|answer)\b)|\[\s*(?:[[{"]|\]$|$))/;
/** JSON has no comments, but it is better to say so than to read it as a table. */
const OPENING_COMMENT = /^(?:\/\/|\/\*|#)[^\n]{0,200}\n\s*/;
const FENCED = /^(`{3,9})(?:json)?(?=\s)/i;

/**
 * Reads an answer, whatever its format. Bad input throws `UnreadableAnswer`. A new answer is read
 * with the `limits` of its sheet. A stored one is read without, because it was accepted once.
 * `freeBytes` is called as soon as a table's bytes are needed no more, before its text is copied.
 * Whoever passes it gives a table's bytes up, and they may be changed.
 */
export async function readAnswerFile(
  task: Task,
  bytes: Uint8Array,
  limits?: AnswerLimits,
  freeBytes?: () => void,
  options: ReadingOptions = {},
): Promise<FileAnswer> {
  try {
    if (limits) checkFileSize(bytes, limits);
    if (bytes.length > MAX_ANSWER_BYTES) {
      throw badFile('too-large', `An answer has at most ${inMegabytes(MAX_ANSWER_BYTES)}.`);
    }
    const rules = limits ? withNumberLimit(task) : task;
    const answer = isZip(bytes)
      ? await readSpreadsheet(rules, bytes, options, limits, freeBytes)
      : readText(
          rules,
          decodeText(freeBytes ? withTableMadePlain(bytes) : bytes),
          options,
          limits,
          freeBytes,
        );
    if (limits) checkAnswerSize(answer, limits);
    return answer;
  } catch (error) {
    const isOtherInput = error instanceof InputError && !(error instanceof UnreadableAnswer);
    throw isOtherInput ? new UnreadableAnswer(error.issues) : error;
  }
}

async function readSpreadsheet(
  task: ReadingRules,
  bytes: Uint8Array,
  options: ReadingOptions,
  limits?: AnswerLimits,
  freeBytes?: () => void,
): Promise<FileAnswer> {
  const { readWorkbook } = await import('./files/workbook.js');
  const rules = limits && {
    maxLength: limits.fileBytes,
    maxUnpackedBytes: limits.unpackedBytes,
    maxXlsxBytes: Math.min(limits.unpackedBytes, MAX_XLSX_BYTES),
  };
  const sheets = readWorkbook(bytes, { ...rules, onUnpacked: freeBytes });
  return readSheets(task, sheets, options, limits);
}

function withTableMadePlain(file: Uint8Array): Uint8Array {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  if (bytes.length < MIB || !isUtf8Text(bytes)) return bytes;
  const start = bytes.toString('utf8', 0, 1000).trim().replace(OPENING_COMMENT, '');
  const mayBeJson = JSON_START.test(start) || /^(?:[`ï]|$)/.test(start);
  return mayBeJson ? bytes : madePlainInPlace(bytes);
}

function readText(
  task: ReadingRules,
  text: string,
  options: ReadingOptions,
  limits?: AnswerLimits,
  freeBytes?: () => void,
): FileAnswer {
  const trimmed = text.trim();
  if (trimmed === '') throw badFile('empty', 'The file is empty.');
  const [opening, fence] = FENCED.exec(trimmed) ?? [];
  const isFenced = opening && fence && trimmed.endsWith(fence);
  const json = isFenced ? trimmed.slice(opening.length, -fence.length) : text;
  const isJson = JSON_START.test(json.trim().replace(OPENING_COMMENT, ''));
  if (isJson) return readAnswer(task, parseJson(json));
  freeBytes?.();
  return readUnlessTooManyRows(task, text, options, limits);
}
