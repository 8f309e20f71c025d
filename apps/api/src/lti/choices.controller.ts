import { Controller, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import { newCourseSchema } from '#courses';
import { LaunchService, SetUpService, Tickets } from '#lms';
import { RequestError } from '#platform';
import { assertSameOrigin } from '../access/session-cookie.js';
import { Endpoint } from '../http/endpoint.js';
import { sendOutcome } from './pages/outcome-pages.js';
import { fieldsOf, readForm } from './read-form.js';

const tickSchema = z.string().optional().transform(Boolean);
const ticketSchema = z.object({ ticket: z.string() });
const setUpSchema = z.discriminatedUnion('action', [
  z.object({ action: z.literal('create'), ...newCourseSchema.shape, copySets: tickSchema }),
  z.object({ action: z.literal('code'), code: z.string(), isSameTerm: tickSchema }),
  z.object({ action: z.literal('taught'), courseId: z.uuid(), isSameTerm: tickSchema }),
]);
const chooseSchema = ticketSchema.extend({ action: z.enum(['choose', 'refresh', 'cancel']) });

/** The forms that staff fill in during a launch. Their ticket says who they are. */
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
  })
  async setUp(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    assertSameOrigin(request);
    const launch = await this.tickets.read(readForm(ticketSchema, request).ticket);
    let fault: string | undefined;
    try {
      await this.setUps.link(launch, readForm(setUpSchema, request));
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      fault = error.message;
      reply.status(422);
    }
    sendOutcome(reply, await this.launches.admit(launch), fault);
  }

  @Post('choose')
  @Endpoint({ summary: 'Choose the problem sets for links in an LMS', allow: 'public' })
  async choose(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    assertSameOrigin(request);
    const { ticket, action } = readForm(chooseSchema, request);
    const launch = await this.tickets.read(ticket);
    const setIds = fieldsOf(request)
      .getAll('set')
      .filter((id) => action === 'choose' && z.uuid().safeParse(id).success);
    if (action === 'cancel' || setIds.length > 0) {
      return sendOutcome(reply, await this.launches.choose(launch, setIds));
    }
    const fault = action === 'choose' ? 'Choose a problem set first.' : undefined;
    sendOutcome(reply, await this.launches.admit(launch), fault);
  }
}
