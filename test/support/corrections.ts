import type { CorrectionView } from '#courses';
import type { Client } from './client.js';
import { until } from './until.js';

export function correctionEnded(staff: Client, { id, problemSetId }: CorrectionView) {
  return until('the correction to end', async () => {
    const all = await staff.all<CorrectionView>(`/problem-sets/${problemSetId}/corrections`);
    return all.find((one) => one.id === id && one.status !== 'applying');
  });
}

/** Corrects a problem, and waits until that has reached every student. */
export async function correct(staff: Client, setId: string, body: object, position = 1) {
  const path = `/problem-sets/${setId}/problems/${position}/corrections`;
  return correctionEnded(staff, await staff.ok('POST', path, { earlierWork: 'keep', ...body }));
}

export async function addProblem(staff: Client, setId: string, body: object) {
  return correctionEnded(staff, await staff.ok('POST', `/problem-sets/${setId}/problems`, body));
}
