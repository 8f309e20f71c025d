import { type Routes, instructorGets } from './scene.js';

export const routes: Routes = {
  'GET /courses/{courseId}/members/{memberId}/export': {
    statuses: [200, 404, 404, 404, 200],
    ids: async ({ student }) => ({ memberId: student.id }),
  },
  'POST /courses/{courseId}/members/{memberId}/erase': {
    statuses: instructorGets(200),
    body: { name: 'Student 1' },
    ids: async ({ administrator, room }) => {
      const student = { name: 'Student 1', email: 'erased@example.edu', role: 'student' };
      const path = `/courses/${room.id}/members`;
      return { memberId: (await administrator.ok<{ id: string }>('POST', path, student)).id };
    },
  },
};
