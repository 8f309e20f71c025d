import { badFile } from './bad-file.js';
import { inMegabytes } from './limits.js';

/** How a workbook is read, whether it is .xlsx or .ods. */
export interface WorkbookRules {
  /** The most rows that any one sheet may have. */
  maxLines: number;
  /** The most cells that all the sheets may span. */
  maxCells: number;
  /** The most characters that the cells of one sheet may hold in all. */
  maxLength: number;
  /** The most that the parts which are read may unpack to, if that is less than for any file. */
  maxUnpackedBytes?: number;
  /** The same for an .xlsx file, whose markup is shorter and takes more memory to read. */
  maxXlsxBytes?: number;
  /** Called once the parts are unpacked, when the file's own bytes are needed no more. */
  onUnpacked?: () => void;
  /** Reads numbers as the spreadsheet shows them, as IDs need: 7 formatted as 000 is "007". */
  numbersAsShown: boolean;
}

export function tooWide({ maxLines, maxCells }: WorkbookRules): Error {
  const [rows, cells] = [maxLines, maxCells].map((limit) => limit.toLocaleString('en-US'));
  return badFile(
    'too-many-cells',
    `The workbook spans more than ${rows} rows or ${cells} cells. Copy the table to a new one.`,
  );
}

export function tooMuchText({ maxLength }: WorkbookRules): Error {
  return badFile(
    'too-large',
    `The cells of this workbook hold more than ${inMegabytes(maxLength)} of text.`,
  );
}

export function formulaWithoutValue(address: string): Error {
  return badFile(
    'formula-without-value',
    `Cell ${address} has a formula but no result. Open the workbook and save it again.`,
  );
}
