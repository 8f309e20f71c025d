import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { detailsOf } from '../http/problem-details.js';
import { errorPage } from './pages/login-pages.js';
import { sendPage } from './pages/send-page.js';

/** A person is looking at these routes, so a refusal is a page. */
@Catch()
export class ErrorPageFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const { status, code, detail } = detailsOf(error, reply);
    const isLaunch = reply.request.routeOptions.url !== '/lti/register';
    sendPage(reply.status(status), errorPage(detail, code, isLaunch));
  }
}
