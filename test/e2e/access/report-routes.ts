import { type Routes, STAFF_READ } from './scene.js';

export const routes: Routes = {
  'GET /problem-sets/{setId}/insights': { statuses: STAFF_READ },
  'GET /problem-sets/{setId}/insights/problems/{position}/students': { statuses: STAFF_READ },
  'GET /problem-sets/{setId}/sharing-flags': { statuses: STAFF_READ },
};
