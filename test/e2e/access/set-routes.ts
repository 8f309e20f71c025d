import { RIGHT, SMALL_PROBLEM } from '../../support/classroom.js';
import {
  ALL,
  COURSE_READS,
  OWNER_READS,
  type Routes,
  STAFF_READ,
  instructorGets,
} from './scene.js';

const set = { title: 'New', problems: [{ problem: SMALL_PROBLEM }] };
const nobody = { studentIds: ['00000000-0000-7000-8000-000000000000'] };
const ANY_STAFF_POST = [403, 403, 200, 200, 200];

export const routes: Routes = {
  'GET /kinds': { statuses: ALL },
  'GET /ready-made-sets': { statuses: [404, 404, 200, 200, 200] },
  'POST /samples': { statuses: ANY_STAFF_POST, body: { kind: 'huffman-table' } },
  'POST /trials': { statuses: ANY_STAFF_POST, body: { problem: SMALL_PROBLEM, answer: RIGHT } },
  'GET /courses/{courseId}/problem-sets': { statuses: COURSE_READS },
  'POST /courses/{courseId}/problem-sets': { statuses: instructorGets(201), body: set },
  'POST /courses/{courseId}/problem-sets/ready-made-course': {
    statuses: instructorGets(201),
    body: {},
  },
  'POST /courses/{courseId}/problem-sets/import': {
    statuses: instructorGets(201),
    body: { format: 'stepmark-problem-set', version: 1, ...set },
  },
  'GET /problem-sets/{setId}': { statuses: COURSE_READS },
  'PATCH /problem-sets/{setId}': { statuses: instructorGets(200), body: { title: 'Renamed' } },
  'DELETE /problem-sets/{setId}': { statuses: instructorGets(409) },
  'PATCH /problem-sets/{setId}/problems/{position}': {
    statuses: instructorGets(200),
    body: { points: 5 },
  },
  'GET /problem-sets/{setId}/affected': { statuses: STAFF_READ },
  'GET /problem-sets/{setId}/corrections': { statuses: STAFF_READ },
  'POST /problem-sets/{setId}/problems': {
    statuses: instructorGets(202),
    body: { problem: SMALL_PROBLEM },
    ids: async ({ room }) => ({ setId: await room.published() }),
  },
  'POST /problem-sets/{setId}/problems/{position}/corrections': {
    statuses: instructorGets(202),
    body: { kind: 'huffman-table', earlierWork: 'keep' },
    ids: async ({ room }) => ({ setId: await room.published() }),
  },
  'POST /problem-sets/{setId}/corrections/{correctionId}/retry': {
    statuses: instructorGets(202),
    ids: async ({ room, administrator }) => {
      const setId = await room.published();
      const path = `/problem-sets/${setId}/problems`;
      const { id } = await administrator.ok<{ id: string }>('POST', path, {
        problem: SMALL_PROBLEM,
      });
      return { setId, correctionId: id };
    },
  },
  'GET /problem-sets/{setId}/preview': { statuses: STAFF_READ },
  'GET /problem-sets/{setId}/export': { statuses: STAFF_READ },
  'POST /problem-sets/{setId}/copy': { statuses: instructorGets(201), body: {} },
  'POST /problem-sets/{setId}/publish': { statuses: instructorGets(202) },
  'POST /problem-sets/{setId}/unpublish': { statuses: instructorGets(409) },
  'GET /problem-sets/{setId}/lms-dates': { statuses: STAFF_READ },
  'GET /problem-sets/{setId}/extensions': { statuses: STAFF_READ },
  'PUT /problem-sets/{setId}/extensions/{memberId}': {
    statuses: instructorGets(200),
    body: { extraAttempts: 1 },
  },
  'DELETE /problem-sets/{setId}/extensions/{memberId}': { statuses: instructorGets(204) },
  'POST /problem-sets/{setId}/extensions': {
    statuses: instructorGets(422),
    body: { ...nobody, days: 1 },
  },
  'GET /problem-sets/{setId}/section-dates': { statuses: STAFF_READ },
  'PUT /problem-sets/{setId}/section-dates': { statuses: instructorGets(200), body: { items: [] } },
  'POST /problem-sets/{setId}/start': { statuses: [409, 409, 403, 404, 403] },
  'GET /problem-sets/{setId}/clock': { statuses: [200, 200, 404, 404, 404] },
  'GET /problem-sets/{setId}/clocks': { statuses: STAFF_READ },
  'POST /problem-sets/{setId}/extra-time': {
    statuses: instructorGets(422),
    body: { ...nobody, minutes: 1 },
  },
  'GET /problem-sets/{setId}/variants': { statuses: COURSE_READS },
  'GET /variants/{variantId}': { statuses: OWNER_READS },
  'GET /variants/{variantId}/solution': { statuses: STAFF_READ },
  'GET /variants/{variantId}/reference': { statuses: STAFF_READ },
  'POST /variants/{variantId}/fresh': { statuses: [409, 404, 403, 404, 403] },
  'GET /variants/{variantId}/draft': { statuses: OWNER_READS },
  'PUT /variants/{variantId}/draft': { statuses: [200, 404, 403, 404, 403], body: RIGHT },
  'DELETE /variants/{variantId}/draft': { statuses: [204, 404, 403, 404, 403] },
  'POST /variants/{variantId}/reading': { statuses: OWNER_READS, body: RIGHT },
};
