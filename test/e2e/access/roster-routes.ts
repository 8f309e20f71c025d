import { type Routes, instructorGets } from './scene.js';

export const routes: Routes = {
  'POST /courses/{courseId}/roster': {
    statuses: instructorGets(200),
    body: 'Name,Email\nStudent 1,imported1@example.edu',
  },
};
