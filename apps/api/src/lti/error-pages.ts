import type { FastifyInstance } from 'fastify';
import { PROBLEM_DETAILS_TYPE, problemDetailsSchema } from '../http/problem-details.js';
import { errorPage } from './pages/login-pages.js';
import { renderPage } from './pages/send-page.js';

const PAGE_ROUTES = /^\/lti\/(login|check|launch|confirm|set-up|choose|register)$/;

/** A person sees these routes in a browser, so their errors are turned from JSON into a page. */
export function showErrorsAsPages(fastify: FastifyInstance): void {
  fastify.addHook('onSend', ({ routeOptions: { url = '' } }, reply, payload, done) => {
    const isProblem =
      PAGE_ROUTES.test(url) &&
      String(reply.getHeader('content-type')).startsWith(PROBLEM_DETAILS_TYPE);
    if (!isProblem) return done(null, payload);
    const problem = problemDetailsSchema.parse(JSON.parse(String(payload)));
    done(null, renderPage(reply, errorPage(problem, url !== '/lti/register')));
  });
}
