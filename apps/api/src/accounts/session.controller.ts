import { Body, Controller, Delete, Get, Post, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import {
  AccountService,
  type Credentials,
  type LinkOffer,
  type LinkToken,
  RedeemService,
  type Redemption,
  SessionService,
  credentialsSchema,
  csrfTokenOf,
  linkOfferSchema,
  linkTokenSchema,
  redemptionSchema,
} from '#accounts';
import { MemberService, identitySchema } from '#courses';
import { ANYONE_SIGNED_IN } from '../access/allowed-roles.js';
import { API_PREFIX } from '../access/authentication.js';
import {
  type SignedIn,
  allSessionCookies,
  clearCookie,
  sendSession,
  sessionCookie,
  signedInSchema,
} from '../access/session-cookie.js';
import { Endpoint } from '../http/endpoint.js';

const sessionSchema = z
  .object({
    identity: identitySchema.nullable().describe('Null if nobody is signed in'),
    csrfToken: z.string().nullable(),
    hasAdministrator: z.boolean(),
  })
  .meta({ id: 'Session' });

@ApiTags('Signing in')
@Controller(API_PREFIX)
export class SessionController {
  constructor(
    private readonly sessions: SessionService,
    private readonly links: RedeemService,
    private readonly accounts: AccountService,
    private readonly members: MemberService,
  ) {}

  @Get('session')
  @Endpoint({ summary: 'Say who is signed in', allow: 'public', reply: sessionSchema })
  async get(
    @Req() { principal, credential }: FastifyRequest,
  ): Promise<z.output<typeof sessionSchema>> {
    return {
      identity: principal ? await this.members.identify(principal) : null,
      csrfToken: principal && credential ? csrfTokenOf(credential) : null,
      hasAdministrator: await this.accounts.hasAdministrator(),
    };
  }

  @Post('session')
  @Endpoint({
    summary: 'Sign in with a password',
    allow: 'public',
    status: 201,
    reply: signedInSchema,
  })
  async signIn(
    @Body({ schema: credentialsSchema }) credentials: Credentials,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SignedIn> {
    return sendSession(reply, await this.sessions.signIn(credentials));
  }

  @Delete('session')
  @Endpoint({ summary: 'Sign out', allow: ANYONE_SIGNED_IN, status: 204 })
  async signOut(@Res({ passthrough: true }) reply: FastifyReply): Promise<void> {
    const { credential = '' } = reply.request;
    await this.sessions.signOut(credential);
    // A tab can have its own session, as a bearer token, beside the one in the browser's cookie.
    // Signing that tab out must leave the cookie alone.
    if (credential !== sessionCookie(reply.request)) return;
    for (const other of allSessionCookies(reply.request).slice(1))
      await this.sessions.signOut(other);
    clearCookie(reply);
  }

  @Post('links/inspect')
  @Endpoint({
    summary: 'Say what a link is for, without using it',
    allow: 'public',
    reply: linkOfferSchema,
  })
  inspect(@Body({ schema: linkTokenSchema }) { token }: LinkToken): Promise<LinkOffer> {
    return this.links.inspect(token);
  }

  @Post('links/redeem')
  @Endpoint({ summary: 'Sign in by a link', allow: 'public', status: 201, reply: signedInSchema })
  async redeem(
    @Body({ schema: redemptionSchema }) redemption: Redemption,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SignedIn> {
    return sendSession(reply, await this.links.redeem(redemption));
  }
}
