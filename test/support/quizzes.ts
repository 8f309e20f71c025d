import type { Site } from './site.js';
import { until } from './until.js';

/** Makes it as if all that a set's students have done had happened this much earlier. */
export async function passTime(site: Site, setId: string, seconds: number): Promise<void> {
  await site.sql(
    `WITH shift AS (SELECT make_interval(secs => $2) AS by),
     own AS (SELECT v.id FROM variants v JOIN set_problems p ON p.id = v.set_problem_id WHERE p.set_id = $1),
     clocks AS (
       UPDATE extensions SET started_at = started_at - by, reopened_until = reopened_until - by
       FROM shift WHERE set_id = $1),
     answers AS (
       UPDATE submissions SET received_at = received_at - by
       FROM shift WHERE variant_id IN (SELECT id FROM own))
     UPDATE drafts SET saved_at = saved_at - by, hand_in_at = hand_in_at - by
     FROM shift WHERE variant_id IN (SELECT id FROM own)`,
    [setId, seconds],
  );
}

export async function draftsHandedIn(site: Site, setId: string): Promise<void> {
  await until('the drafts to be handed in', async () => {
    const waiting = await site.sql(
      `SELECT FROM drafts d JOIN variants v ON v.id = d.variant_id
       JOIN set_problems p ON p.id = v.set_problem_id WHERE p.set_id = $1 AND hand_in_at IS NOT NULL`,
      [setId],
    );
    return waiting.length === 0;
  });
}

export function inMinutes(minutes: number): string {
  return new Date(Date.now() + minutes * 60_000).toISOString();
}
