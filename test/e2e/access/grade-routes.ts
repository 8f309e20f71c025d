import { RIGHT, table } from '../../support/classroom.js';
import { previewRegrade } from '../../support/regrades.js';
import {
  COURSE_READS,
  OWNER_READS,
  type Routes,
  STAFF_READ,
  type Scene,
  instructorGets,
} from './scene.js';

const regrade = async ({ administrator, ids }: Scene) => ({
  regradeId: (await previewRegrade(administrator, ids.setId, {})).id,
});

async function review({ student, ids }: Scene) {
  const { body } = await student.submit(ids.variantId, table(2, 9, 21));
  const path = `/submissions/${body.id}/reviews`;
  return { reviewId: (await student.ok<{ id: string }>('POST', path, { message: 'Why?' })).id };
}

const OVERRIDERS = [403, 404, 200, 404, 200];

export const routes: Routes = {
  'GET /courses/{courseId}/gradebook': { statuses: STAFF_READ },
  'GET /problem-sets/{setId}/submissions': { statuses: STAFF_READ },
  'POST /problem-sets/{setId}/grade-unscored': { statuses: [403, 403, 200, 404, 200] },
  'GET /variants/{variantId}/submissions': { statuses: OWNER_READS },
  'POST /variants/{variantId}/submissions': { statuses: [201, 404, 403, 404, 403], body: RIGHT },
  'GET /submissions/{submissionId}': { statuses: OWNER_READS },
  'GET /submissions/{submissionId}/file': { statuses: OWNER_READS },
  'GET /submissions/{submissionId}/reading': { statuses: OWNER_READS },
  'GET /submissions/{submissionId}/history': { statuses: OWNER_READS },
  'PUT /variants/{variantId}/override': {
    statuses: OVERRIDERS,
    body: { score: 1, reason: 'Agreed' },
  },
  'DELETE /variants/{variantId}/override': { statuses: OVERRIDERS },
  'POST /submissions/{submissionId}/reviews': {
    statuses: [201, 404, 403, 404, 403],
    body: { message: 'Why?' },
  },
  'GET /courses/{courseId}/reviews': { statuses: COURSE_READS },
  'POST /courses/{courseId}/reviews/{reviewId}/answer': {
    statuses: [403, 403, 200, 404, 409],
    body: { message: 'Because.' },
    ids: review,
  },
  'POST /problem-sets/{setId}/regrades': { statuses: instructorGets(202), body: {} },
  'GET /problem-sets/{setId}/regrades': { statuses: STAFF_READ },
  'GET /problem-sets/{setId}/regrades/{regradeId}': { statuses: STAFF_READ, ids: regrade },
  'GET /problem-sets/{setId}/regrades/{regradeId}/moves': { statuses: STAFF_READ, ids: regrade },
  'DELETE /problem-sets/{setId}/regrades/{regradeId}': {
    statuses: instructorGets(204),
    ids: regrade,
  },
  'POST /problem-sets/{setId}/regrades/{regradeId}/apply': {
    statuses: instructorGets(202),
    body: { neverLower: true },
    ids: regrade,
  },
};
