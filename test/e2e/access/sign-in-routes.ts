// This server has neither mail nor campus sign-in, so whoever is admitted is told that, by 409.
import {
  INSTRUCTOR_READS,
  NONE_CHANGES,
  NONE_READS,
  type Routes,
  instructorGets,
} from './scene.js';

const anyone = (status: number, body?: object) => ({
  statuses: Array(5).fill(status),
  stranger: status,
  body,
});

export const routes: Routes = {
  'GET /sign-in-methods': anyone(200),
  'POST /lost-link': anyone(409, { email: 'student@example.edu' }),
  'POST /campus-sign-in': anyone(409, {}),
  'POST /campus-sign-in/finish': anyone(403, { query: '?code=a&state=b' }),
  'POST /courses/{courseId}/members/{memberId}/mail': { statuses: instructorGets(409) },
  'POST /courses/{courseId}/mail': { statuses: instructorGets(409), body: {} },
  'GET /courses/{courseId}/mail': { statuses: INSTRUCTOR_READS },
  'POST /accounts/{accountId}/mail': { statuses: NONE_CHANGES },
  'GET /mail': { statuses: NONE_READS },
};
