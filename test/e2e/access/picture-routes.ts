import { SMALL_PROBLEM } from '../../support/classroom.js';
import { OWNER_READS, type Routes, STAFF_READ } from './scene.js';

export const routes: Routes = {
  'GET /kind-pictures': { statuses: [404, 404, 200, 200, 200] },
  'GET /variants/{variantId}/pictures': { statuses: OWNER_READS },
  'GET /variants/{variantId}/walkthrough': { statuses: STAFF_READ },
  'POST /variants/{variantId}/board': { statuses: OWNER_READS, body: { rows: [] } },
  'POST /boards': {
    statuses: [403, 403, 200, 200, 200],
    body: { problem: SMALL_PROBLEM, rows: [] },
  },
  'POST /walkthroughs': { statuses: [403, 403, 200, 200, 200], body: { problem: SMALL_PROBLEM } },
};
