import {
  ALL,
  COURSE_READS,
  INSTRUCTOR_READS,
  NONE_CHANGES,
  NONE_READS,
  OWNER_READS,
  type Routes,
  STAFF_READ,
  type Scene,
  instructorGets,
} from './scene.js';

const anyone = (status: number, body?: object) => ({
  statuses: Array(5).fill(status),
  stranger: status,
  body,
});
const owner = async ({ student }: Scene) => ({ memberId: student.id });

export const routes: Routes = {
  'GET /health': anyone(200),
  'GET /health/live': anyone(200),
  'GET /metrics': anyone(401),
  'GET /session': anyone(200),
  'POST /session': anyone(422, {}),
  'DELETE /session': { statuses: [204, 204, 204, 204, 204] },
  'POST /links/inspect': anyone(404, { token: 'stl_unknown' }),
  'POST /links/redeem': anyone(404, { token: 'stl_unknown' }),
  'GET /me': { statuses: ALL },
  'PUT /me/password': { statuses: NONE_CHANGES },
  'POST /me/tokens': { statuses: NONE_CHANGES },
  'GET /me/tokens': { statuses: NONE_READS },
  'DELETE /me/tokens/{tokenId}': { statuses: NONE_CHANGES },
  'POST /accounts': { statuses: NONE_CHANGES },
  'GET /accounts': { statuses: NONE_READS },
  'PATCH /accounts/{accountId}': { statuses: NONE_CHANGES, body: { name: 'New' } },
  'POST /accounts/{accountId}/links': { statuses: NONE_CHANGES },
  'GET /audit': { statuses: NONE_READS },
  'GET /courses': { statuses: ALL },
  'POST /courses': { statuses: NONE_CHANGES, body: { name: 'Mine' } },
  'GET /courses/{courseId}': { statuses: COURSE_READS },
  // A member's token is tied to its course, and so cannot make another.
  'POST /courses/{courseId}/copy': {
    statuses: instructorGets(403),
    body: { name: 'Next term', shiftDays: 7 },
  },
  'DELETE /courses/{courseId}/archive': { statuses: instructorGets(200) },
  // Nobody can archive a course with a running clock, which keeps this one open for the other routes.
  'PUT /courses/{courseId}/archive': {
    statuses: instructorGets(409),
    ids: async ({ room, student }) => {
      await student.ok(
        'POST',
        `/problem-sets/${await room.published({ timeLimitMinutes: 60 })}/start`,
      );
      return {};
    },
  },
  'PATCH /courses/{courseId}': { statuses: instructorGets(200), body: { name: 'Renamed' } },
  'GET /courses/{courseId}/audit': { statuses: INSTRUCTOR_READS },
  'GET /courses/{courseId}/members': { statuses: STAFF_READ },
  'POST /courses/{courseId}/members': {
    statuses: instructorGets(201),
    body: { name: 'New', email: 'new@example.edu', role: 'instructor' },
  },
  'GET /courses/{courseId}/members/{memberId}': { statuses: OWNER_READS, ids: owner },
  'PATCH /courses/{courseId}/members/{memberId}': {
    statuses: instructorGets(200),
    body: { section: 'A' },
  },
  'GET /courses/{courseId}/members/{memberId}/work': { statuses: OWNER_READS, ids: owner },
  'POST /courses/{courseId}/members/{memberId}/tokens': { statuses: instructorGets(201) },
  'DELETE /courses/{courseId}/members/{memberId}/tokens': { statuses: instructorGets(204) },
  'POST /courses/{courseId}/members/{memberId}/links': { statuses: instructorGets(201) },
  'DELETE /courses/{courseId}/members/{memberId}/links': { statuses: instructorGets(204) },
  'POST /courses/{courseId}/sign-in-links': { statuses: instructorGets(201) },
  'DELETE /courses/{courseId}/sign-in-links': { statuses: instructorGets(204) },
};
