import { Controller, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import { newCourseSchema } from '#courses';
import { LaunchService, SetUpService, Tickets } from '#lms';
import { RequestError } from '#platform';
import { assertSameOrigin } from '../access/session-cookie.js';
import { Endpoint } from '../http/endpoint.js';
import { sendLaunchResult } from './pages/launch-result-pages.js';
import { FORM_LIMIT, formFields, readForm } from './read-form.js';

const checkboxSchema = z.string().optional().transform(Boolean);
const ticketSchema = z.object({ ticket: z.string() });
const setUpSchema = z.discriminatedUnion('action', [
  z.object({ action: z.literal('create'), ...newCourseSchema.shape, copySets: checkboxSchema }),
  z.object({ action: z.literal('code'), code: z.string(), isSameTerm: checkboxSchema }),
  z.object({ action: z.literal('taught'), courseId: z.uuid(), isSameTerm: checkboxSchema }),
]);
const chooseSchema = ticketSchema.extend({ action: z.enum(['choose', 'refresh', 'cancel']) });

/**
 * Handles the forms that staff fill in during a launch. These requests carry no session: the ticket
 * in each form says who sent it.
 */
@ApiTags('LTI')
@Controller('lti')
export class ChoicesController {
  constructor(
    private readonly launches: LaunchService,
    private readonly setUps: SetUpService,
    private readonly tickets: Tickets,
  ) {}

  @Post('set-up')
  @Endpoint({
    summary: 'Link an LMS course to a new course, or to one that exists',
    allow: 'public',
    bodyLimit: FORM_LIMIT,
  })
  async setUp(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    assertSameOrigin(request);
    const { ticket } = readForm(ticketSchema, request);
    const launch = await this.tickets.read(ticket);
    let formError: string | undefined;
    try {
      await this.setUps.link(launch, readForm(setUpSchema, request));
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      formError = error.message;
      reply.status(422);
    }
    sendLaunchResult(reply, await this.launches.resume(launch, ticket), formError);
  }

  @Post('choose')
  @Endpoint({
    summary: 'Choose the problem sets for links in an LMS',
    allow: 'public',
    bodyLimit: FORM_LIMIT,
  })
  async choose(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    assertSameOrigin(request);
    const { ticket, action } = readForm(chooseSchema, request);
    const launch = await this.tickets.read(ticket);
    const setIds = formFields(request)
      .getAll('set')
      .filter((id) => action === 'choose' && z.uuid().safeParse(id).success);
    if (action === 'cancel' || setIds.length > 0) {
      return sendLaunchResult(reply, await this.launches.choose(launch, ticket, setIds));
    }
    const formError = action === 'choose' ? 'Choose a problem set first.' : undefined;
    sendLaunchResult(reply, await this.launches.resume(launch, ticket), formError);
  }
}
