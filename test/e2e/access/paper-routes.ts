import { RIGHT } from '../../support/classroom.js';
import { type Routes, STAFF_READ, instructorGets } from './scene.js';

export const routes: Routes = {
  'PUT /variants/{variantId}/entry': { statuses: [403, 404, 200, 404, 200], body: RIGHT },
  'DELETE /variants/{variantId}/entry': { statuses: [403, 404, 204, 404, 204] },
  'PUT /problem-sets/{setId}/release': { statuses: instructorGets(409) },
  'DELETE /problem-sets/{setId}/release': { statuses: instructorGets(409) },
  'GET /problem-sets/{setId}/scores/template': { statuses: STAFF_READ },
  'POST /problem-sets/{setId}/scores': {
    statuses: [403, 403, 200, 404, 200],
    body: 'Name,Problem 1\nMember 1,',
  },
  'PUT /problem-sets/{setId}/excuses/{memberId}': { statuses: instructorGets(204), body: {} },
  'DELETE /problem-sets/{setId}/excuses/{memberId}': { statuses: instructorGets(204) },
};
