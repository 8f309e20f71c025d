import { readRoster } from './read-roster.js';

export function read(file, options) {
  return readRoster(typeof file === 'string' ? Buffer.from(file) : file, options);
}

/** Each person as their filled fields, and each bad row as "line: code". */
export async function people(file, options) {
  const { rows } = await read(file, options);
  return rows
    .filter(({ skipped }) => !skipped)
    .map(({ line, person, errors }) =>
      errors.length > 0
        ? `${line}: ${errors.map(({ code }) => code)}`
        : Object.values(person).filter(Boolean).join('|'),
    );
}

export async function skips(file, options) {
  const { rows } = await read(file, options);
  return rows.flatMap(({ line, skipped }) => (skipped ? [`${line}: ${skipped.code}`] : []));
}
