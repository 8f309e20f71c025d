import { counted, InputError } from '#engine';
import { MAX_CELLS } from './limits.js';

export function badFile(code: string, message: string): InputError {
  return new InputError([{ code, message }]);
}

export function tooManyCells(): InputError {
  return badFile('too-many-cells', `The file has more than ${counted(MAX_CELLS, 'cell')}.`);
}

export function unsupportedFile(what: string): InputError {
  return badFile(
    'unsupported-file',
    `This is ${what}, which cannot be read. Send the table as .xlsx, .ods, CSV or plain text.`,
  );
}
