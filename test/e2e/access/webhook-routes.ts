import { INSTRUCTOR_READS, NONE_READS, type Routes, type Scene, instructorGets } from './scene.js';

// This server has no allow-list, so it takes no loopback URL, and no test may name another. Here the
// instructor's 404 and 422 show only who is let past the guard; webhook-endpoints.spec.ts has the rest.
const NO_ENDPOINT = { statuses: instructorGets(404) };

async function noInbox({ room, instructor }: Scene) {
  await instructor.ok('DELETE', `/courses/${room.id}/webhook-inbox`);
  return {};
}

export const routes: Routes = {
  'POST /courses/{courseId}/webhooks': { statuses: instructorGets(422), body: { url: 'none' } },
  'GET /courses/{courseId}/webhooks': { statuses: INSTRUCTOR_READS },
  'GET /courses/{courseId}/webhooks/{webhookId}': { statuses: NONE_READS },
  'PATCH /courses/{courseId}/webhooks/{webhookId}': { ...NO_ENDPOINT, body: { enabled: false } },
  'DELETE /courses/{courseId}/webhooks/{webhookId}': NO_ENDPOINT,
  'POST /courses/{courseId}/webhooks/{webhookId}/secret': NO_ENDPOINT,
  'GET /courses/{courseId}/webhooks/{webhookId}/deliveries': { statuses: NONE_READS },
  'POST /courses/{courseId}/webhooks/{webhookId}/test': NO_ENDPOINT,
  'POST /courses/{courseId}/webhooks/{webhookId}/replay': NO_ENDPOINT,
  'POST /courses/{courseId}/webhooks/{webhookId}/deliveries/{deliveryId}/replay': NO_ENDPOINT,
  'GET /courses/{courseId}/webhook-inbox': { statuses: INSTRUCTOR_READS },
  'POST /courses/{courseId}/webhook-inbox/secret': { statuses: instructorGets(201) },
  'DELETE /courses/{courseId}/webhook-inbox': { statuses: instructorGets(204) },
  'GET /courses/{courseId}/webhook-inbox/messages': { statuses: INSTRUCTOR_READS },
  // A token counts for nothing here. Signatures are in webhook-inbox.spec.ts.
  'POST /courses/{courseId}/webhook-inbox/messages': {
    statuses: NONE_READS,
    stranger: 404,
    body: {},
    ids: noInbox,
  },
};
