import { RIGHT } from '../../support/classroom.js';
import { OWNER_READS, type Routes, STAFF_READ } from './scene.js';

export const routes: Routes = {
  // The scene's set offers no help, which only its own student is told.
  'POST /variants/{variantId}/help': {
    statuses: [409, 404, 403, 404, 403],
    body: { type: 'step', answer: { rows: [] } },
  },
  'GET /variants/{variantId}/help': { statuses: OWNER_READS },
  'GET /variants/{variantId}/example': { statuses: OWNER_READS },
  'POST /variants/{variantId}/comparison': { statuses: STAFF_READ, body: { answer: RIGHT } },
};
