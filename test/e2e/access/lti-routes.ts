import {
  ALL,
  INSTRUCTOR_READS,
  NONE_CHANGES,
  NONE_READS,
  type Route,
  type Routes,
  instructorGets,
} from './scene.js';

/** These take no notice of a token: an LMS's launch is what lets someone in. */
const forAll = (status: number): Route => ({ statuses: ALL.map(() => status), stranger: status });

/** The scene has no LMS, so its instructor gets as far as finding nothing. See lti-passback.spec.ts. */
const instructorFindsNothing = (body?: object): Route => ({ statuses: instructorGets(404), body });

const ASSIGNMENT = '/courses/{courseId}/lms/assignments/{assignmentId}';

export const routes: Routes = {
  'GET /lti/jwks': forAll(200),
  'GET /lti/public-key.pem': forAll(200),
  'GET /lti/canvas.json': forAll(200),
  'GET /lti/register': forAll(400),
  'GET /lti/login': forAll(400),
  'POST /lti/login': forAll(400),
  'GET /lti/check': forAll(400),
  'POST /lti/launch': forAll(400),
  'POST /lti/confirm': forAll(400),
  'POST /lti/set-up': forAll(400),
  'POST /lti/choose': forAll(400),

  'GET /lms/tool': { statuses: NONE_READS },
  'GET /lms/platforms': { statuses: NONE_READS },
  'POST /lms/platforms': { statuses: NONE_CHANGES },
  'PATCH /lms/platforms/{platformId}': { statuses: NONE_CHANGES, body: {} },
  'DELETE /lms/platforms/{platformId}': { statuses: NONE_CHANGES },
  'POST /lms/invitations': { statuses: NONE_CHANGES },
  'DELETE /lms/invitations': { statuses: NONE_CHANGES },
  'GET /lms/keys': { statuses: NONE_READS },
  'POST /lms/keys': { statuses: NONE_CHANGES },

  'POST /courses/{courseId}/lms/link-codes': { statuses: instructorGets(201) },
  'GET /courses/{courseId}/lms/sections': { statuses: INSTRUCTOR_READS },
  'DELETE /courses/{courseId}/lms/sections/{sectionId}': instructorFindsNothing(),
  'POST /courses/{courseId}/lms/sections/{sectionId}/sync': instructorFindsNothing(),
  'PUT /courses/{courseId}/lms/sections/{sectionId}/dates': instructorFindsNothing({
    dates: 'lms',
  }),
  'POST /courses/{courseId}/lms/sections/{sectionId}/check': instructorFindsNothing(),
  'POST /courses/{courseId}/lms/sections/{sectionId}/new-term': instructorFindsNothing(),
  'PUT /courses/{courseId}/lms/sections/{sectionId}/columns/{setId}': instructorFindsNothing({
    wanted: true,
  }),
  'GET /courses/{courseId}/lms/lookalikes': { statuses: INSTRUCTOR_READS },
  'PUT /courses/{courseId}/lms/lookalikes/{lookalikeId}': instructorFindsNothing({ same: true }),
  [`GET ${ASSIGNMENT}/scores`]: { statuses: NONE_READS },
  [`POST ${ASSIGNMENT}/resend`]: instructorFindsNothing({}),
  [`POST ${ASSIGNMENT}/resolve`]: instructorFindsNothing({ warning: 'changed', action: 'keep' }),
  [`PATCH ${ASSIGNMENT}`]: instructorFindsNothing({
    setId: '00000000-0000-7000-8000-000000000000',
  }),
  [`DELETE ${ASSIGNMENT}`]: instructorFindsNothing(),
};
