import { Body, Controller, Get, Post, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import {
  CampusProvider,
  CampusService,
  type LostLink,
  LostLinkService,
  lostLinkSchema,
} from '#accounts';
import { Settings } from '#platform';
import { API_PREFIX } from '../access/authentication.js';
import { type SignedIn, sendSession, signedInSchema } from '../access/session-cookie.js';
import { Endpoint } from '../http/endpoint.js';
import { mailBaseUrl } from './mail-base-url.js';
import { resumeTrip, startTrip } from './trip-cookie.js';

const methodsSchema = z
  .object({ mail: z.boolean(), campus: z.boolean() })
  .meta({ id: 'SignInMethods' });
const startSchema = z.strictObject({
  askAgain: z.boolean().default(false).describe('To choose another campus account'),
});
const startedSchema = z.object({ url: z.string().describe('Send the browser there') });
const finishSchema = z.strictObject({
  query: z.string().max(6000).describe('The query with which the browser came back to /campus'),
  skipAccount: z
    .boolean()
    .default(false)
    .describe('After `unconfirmed-account`: sign in without that account'),
});

@ApiTags('Signing in')
@Controller(API_PREFIX)
export class SignInController {
  constructor(
    private readonly settings: Settings,
    private readonly lostLinks: LostLinkService,
    private readonly provider: CampusProvider,
    private readonly campus: CampusService,
  ) {}

  @Get('sign-in-methods')
  @Endpoint({
    summary: 'Say whether this server has mail and campus sign-in',
    allow: 'public',
    reply: methodsSchema,
  })
  methods(): z.output<typeof methodsSchema> {
    return { mail: this.settings.mail !== undefined, campus: this.settings.campus !== undefined };
  }

  @Post('lost-link')
  @Endpoint({
    summary: 'Mail a sign-in link or a password reset, if anybody has this address',
    description: 'Needs no token. The reply is the same whether or not anybody does.',
    allow: 'public',
    status: 202,
  })
  lostLink(
    @Body({ schema: lostLinkSchema }) { email }: LostLink,
    @Req() request: FastifyRequest,
  ): Promise<void> {
    return this.lostLinks.request(email, mailBaseUrl(request, this.settings));
  }

  @Post('campus-sign-in')
  @Endpoint({ summary: 'Start a campus sign-in', allow: 'public', reply: startedSchema })
  async start(
    @Body({ schema: startSchema }) { askAgain }: z.output<typeof startSchema>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<z.output<typeof startedSchema>> {
    return { url: await this.provider.signInUrl(startTrip(reply), askAgain) };
  }

  @Post('campus-sign-in/finish')
  @Endpoint({
    summary: 'Finish a campus sign-in, in the browser that started it',
    allow: 'public',
    status: 201,
    reply: signedInSchema,
    bodyLimit: 8 * 1024,
  })
  async finish(
    @Body({ schema: finishSchema }) { query, skipAccount }: z.output<typeof finishSchema>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SignedIn> {
    const answer = new URLSearchParams(query);
    const email = await this.provider.emailFrom(resumeTrip(reply, answer.get('state')), answer);
    const currentSession = reply.request.credential;
    return sendSession(reply, await this.campus.signIn(email, { currentSession, skipAccount }));
  }
}
