import { Controller, Get, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import {
  LaunchService,
  LoginService,
  Tickets,
  loginRequestSchema,
  otherBrowserError,
  platformStorageOf,
} from '#lms';
import { RequestError } from '#platform';
import { assertSameOrigin } from '../access/session-cookie.js';
import { Endpoint } from '../http/endpoint.js';
import { storeProofPage, newWindowPage, readProofPage } from './pages/login-pages.js';
import { redirect, sendLaunchResult } from './pages/launch-result-pages.js';
import { sendPage } from './pages/send-page.js';
import { hasProofCookie, setProofCookie } from './proof-cookie.js';
import { FORM_LIMIT, formFields, readForm } from './read-form.js';

const stateSchema = z.object({ state: z.string() });
const launchSchema = stateSchema.extend({ id_token: z.string() });
const proofSchema = z.object({ ticket: z.string(), proof: z.string() });

/**
 * The steps of an LTI launch, in the order that a browser goes through them.
 *
 * A launch is accepted only in the browser that began its login. Otherwise an attacker could send
 * their own launch to a victim, who would then be signed in as the attacker. So the browser is
 * given a secret at login, the "proof", and must show it at the end. It keeps the proof in a cookie
 * or, where cookies are blocked, in the LMS's window.
 */
@ApiTags('LTI')
@Controller('lti')
export class LaunchController {
  constructor(
    private readonly logins: LoginService,
    private readonly launches: LaunchService,
    private readonly tickets: Tickets,
  ) {}

  @Get('login')
  @Endpoint({ summary: 'Begin a login from an LMS', allow: 'public' })
  loginByLink(@Res() reply: FastifyReply): Promise<void> {
    return this.login(reply);
  }

  @Post('login')
  @Endpoint({
    summary: 'Begin a login from an LMS, by a form',
    allow: 'public',
    bodyLimit: FORM_LIMIT,
  })
  async login(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const login = await this.logins.begin(readForm(loginRequestSchema, request), request.baseUrl);
    setProofCookie(reply, login.state, login.proof);
    const check = `${request.baseUrl}/lti/check?state=${login.state}`;
    const storage = platformStorageOf(login.request, login.url);
    if (storage) return sendPage(reply, storeProofPage(storage, login, check));
    redirect(reply, mayBeFramed(request) ? check : login.url);
  }

  /**
   * Checks that the browser kept the cookie, and otherwise offers to open a new window. This comes
   * before the redirect to the LMS, because the LMS's login hint works only once and the new window
   * would need it.
   */
  @Get('check')
  @Endpoint({ summary: 'Go on with a login if the browser has kept its cookie', allow: 'public' })
  async check(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const { state } = readForm(stateSchema, request);
    const login = await this.logins.resume(state, request.baseUrl);
    if (hasProofCookie(request, state, login.proofHash)) redirect(reply, login.url);
    else sendPage(reply, newWindowPage(login));
  }

  @Post('launch')
  @Endpoint({
    summary: "Take an LMS's launch or deep linking request",
    allow: 'public',
    bodyLimit: FORM_LIMIT,
  })
  async launch(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    assertNoError(formFields(request));
    const { state, id_token: token } = readForm(launchSchema, request);
    const { launch, proofHash, storage } = await this.logins.finish(state, token, request.baseUrl);
    if (hasProofCookie(request, state, proofHash)) {
      setProofCookie(reply, state);
      return sendLaunchResult(reply, await this.launches.arrive(launch));
    }
    if (!storage) throw otherBrowserError();
    sendPage(reply, readProofPage(storage, state, await this.tickets.issue(launch, { proofHash })));
  }

  @Post('confirm')
  @Endpoint({
    summary: "Finish a launch with the proof from the LMS's window",
    allow: 'public',
    bodyLimit: FORM_LIMIT,
  })
  async confirm(@Res() reply: FastifyReply): Promise<void> {
    assertSameOrigin(reply.request);
    const { ticket, proof } = readForm(proofSchema, reply.request);
    sendLaunchResult(
      reply,
      await this.launches.arrive(await this.tickets.redeemWithProof(ticket, proof)),
    );
  }
}

/**
 * Browsers send Sec-Fetch-Dest only over https, and older ones never do. Without the header, we
 * assume that any browser may be showing us in a frame.
 */
function mayBeFramed({ headers }: FastifyRequest): boolean {
  const destination = headers['sec-fetch-dest'];
  if (destination) return destination !== 'document';
  return headers['user-agent']?.startsWith('Mozilla/') ?? false;
}

function assertNoError(fields: URLSearchParams): void {
  if (!fields.has('error')) return;
  const said = [fields.get('error'), fields.get('error_description')].filter(Boolean).join(': ');
  const message = `The LMS did not sign you in. It said "${said.slice(0, 200)}".`;
  throw new RequestError('unauthenticated', 'lms-error', message);
}
