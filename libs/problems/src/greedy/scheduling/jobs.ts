import type { FormSlot } from '#engine';
import { checkDistinct, defaultName, nameSchema, namesOf } from '../../common/names.js';

/** The most jobs, activities or requests. Marking the worst answer to this many takes under a second. */
export const MAX_JOBS = 300;
/** Each job has one row, so this is room enough for rows written twice by mistake. */
export const SPARE_ROWS = 20;

export const jobNameSchema = nameSchema.optional().describe('A, B, C, … by its place, if left out');

export function withNames<Job extends { name?: string | undefined }>(
  given: readonly Job[],
): (Job & { name: string })[] {
  const jobs = given.map((job, index) => ({ ...job, name: job.name ?? defaultName(index) }));
  checkDistinct(namesOf(jobs), 'jobs');
  return jobs;
}

/** `needed` are the cells of which one must be asked for with it. */
export function jobColumn(
  jobs: readonly { name: string }[],
  needed: readonly string[],
): FormSlot & { key: 'job'; type: 'name' } {
  return {
    key: 'job',
    label: 'Job',
    phrase: 'its name',
    needs: { oneOf: needed, because: 'alone only sorts the jobs' },
    type: 'name',
    choices: namesOf(jobs),
    aliases: ['name', 'task', 'job considered', 'next job'],
    respell: (text) => text.replace(/^(?:job|task) /i, ''),
  };
}

/** Names for a sheet's example, from P onwards, that the problem itself does not use. */
export function exampleNames(own: readonly string[]): [string, string, string] {
  const used = new Set(own.map((name) => name.toUpperCase()));
  let index = 'P'.charCodeAt(0) - 'A'.charCodeAt(0);
  const next = (): string => {
    while (used.has(defaultName(index))) index++;
    return defaultName(index++);
  };
  return [next(), next(), next()];
}
