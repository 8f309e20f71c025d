import { ALL, NONE_CHANGES, type Routes } from './scene.js';

export const routes: Routes = {
  'GET /demo': { statuses: ALL, stranger: 200 },
  'GET /demo/example': { statuses: ALL, stranger: 200 },
  'POST /demo/sessions': {
    statuses: [404, 404, 404, 404, 404],
    stranger: 404,
    body: { role: 'instructor' },
  },
  'DELETE /demo': { statuses: NONE_CHANGES },
};
