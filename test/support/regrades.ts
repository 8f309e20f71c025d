import type { RegradeView } from '#grading';
import type { Client } from './client.js';
import { until } from './until.js';

const pathOf = ({ id, problemSetId }: RegradeView) =>
  `/problem-sets/${problemSetId}/regrades/${id}`;

export function settled(staff: Client, regrade: RegradeView): Promise<RegradeView> {
  return until('the regrade to end', async () => {
    const now = await staff.ok<RegradeView>('GET', pathOf(regrade));
    return now.status !== 'previewing' && now.status !== 'applying' && now;
  });
}

export async function previewRegrade(staff: Client, setId: string, options: object) {
  return settled(staff, await staff.ok('POST', `/problem-sets/${setId}/regrades`, options));
}

export async function applyRegrade(staff: Client, regrade: RegradeView, neverLower: boolean) {
  return settled(staff, await staff.ok('POST', `${pathOf(regrade)}/apply`, { neverLower }));
}

export function movesOf(staff: Client, regrade: RegradeView) {
  return staff.all(`${pathOf(regrade)}/moves`);
}
