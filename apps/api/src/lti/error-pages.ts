import type { FastifyInstance } from 'fastify';
import { PROBLEM_TYPE, problemDetailsSchema } from '../http/problem-details.js';
import { errorPage } from './pages/login-pages.js';
import { renderPage } from './pages/send-page.js';

const PAGES = /^\/lti\/(login|check|launch|confirm|set-up|choose|register)$/;

/** A person is looking at these routes, so whatever goes wrong there is told on a page. */
export function showErrorsAsPages(fastify: FastifyInstance): void {
  fastify.addHook('onSend', ({ routeOptions: { url = '' } }, reply, payload, done) => {
    const isProblem =
      PAGES.test(url) && String(reply.getHeader('content-type')).startsWith(PROBLEM_TYPE);
    if (!isProblem) return done(null, payload);
    const problem = problemDetailsSchema.parse(JSON.parse(String(payload)));
    done(null, renderPage(reply, errorPage(problem, url !== '/lti/register')));
  });
}
