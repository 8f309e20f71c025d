import { rolesOf } from './launches.js';
import type { Lms } from './lms.js';
import { NRPS, type Reply, type Request } from './model.js';
import { admitCall, page } from './tokens.js';

export function serveRoster(lms: Lms, request: Request): Reply {
  const mediaType = 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json';
  const course = admitCall(lms, request, [`${NRPS}scope/contextmembership.readonly`], mediaType);
  const { items, headers } = page(lms, request, course.users, 50);
  const members = items.map(({ sub, role, name, email, studentNumber, status = 'Active' }) => ({
    status,
    user_id: sub,
    // Moodle has short names here, and takes a non-editing teacher for a learner.
    roles:
      lms.mode !== 'moodle'
        ? rolesOf(lms, role).slice(1)
        : [role === 'teacher' ? 'Instructor' : 'Learner'],
    ...(lms.installed.sharesNames && { name, email, lis_person_sourcedid: studentNumber ?? '' }),
  }));
  return {
    status: 200,
    headers,
    body: { id: request.url.href, context: { id: course.id }, members },
  };
}
