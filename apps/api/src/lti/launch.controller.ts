import { Controller, Get, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import {
  LaunchService,
  LoginService,
  Tickets,
  loginRequestSchema,
  otherBrowser,
  storageOf,
} from '#lms';
import { RequestError } from '#platform';
import { assertSameOrigin } from '../access/session-cookie.js';
import { Endpoint } from '../http/endpoint.js';
import { keepProofPage, newWindowPage, showProofPage } from './pages/login-pages.js';
import { redirect, sendOutcome } from './pages/outcome-pages.js';
import { sendPage } from './pages/send-page.js';
import { hasProofCookie, setProofCookie } from './proof-cookie.js';
import { fieldsOf, readForm } from './read-form.js';

const stateSchema = z.object({ state: z.string() });
const launchSchema = stateSchema.extend({ id_token: z.string() });
const proofSchema = z.object({ ticket: z.string(), proof: z.string() });

/**
 * A launch counts only in the browser that began its login, or anyone could sign a victim in as
 * themselves. The browser proves that with a secret, kept in the LMS's window or in a cookie.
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
  @Endpoint({ summary: 'Begin a login from an LMS, by a form', allow: 'public' })
  async login(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const login = await this.logins.begin(readForm(loginRequestSchema, request), request.baseUrl);
    setProofCookie(reply, login.state, login.proof);
    const check = `${request.baseUrl}/lti/check?state=${login.state}`;
    const storage = storageOf(login.request, login.url);
    if (storage) return sendPage(reply, keepProofPage(storage, login, check));
    redirect(reply, mayBeFramed(request) ? check : login.url);
  }

  /** Before the LMS is asked, since its hint works once and a new window will need it. */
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
  @Endpoint({ summary: "Take an LMS's launch or deep linking request", allow: 'public' })
  async launch(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    assertNoError(fieldsOf(request));
    const { state, id_token: token } = readForm(launchSchema, request);
    const { launch, proofHash, storage } = await this.logins.finish(state, token, request.baseUrl);
    if (hasProofCookie(request, state, proofHash)) {
      setProofCookie(reply, state);
      return sendOutcome(reply, await this.launches.admit(launch));
    }
    if (!storage) throw otherBrowser();
    sendPage(reply, showProofPage(storage, state, await this.tickets.issue(launch, proofHash)));
  }

  @Post('confirm')
  @Endpoint({ summary: "Finish a launch with the proof from the LMS's window", allow: 'public' })
  async confirm(@Res() reply: FastifyReply): Promise<void> {
    assertSameOrigin(reply.request);
    const { ticket, proof } = readForm(proofSchema, reply.request);
    sendOutcome(reply, await this.launches.admit(await this.tickets.prove(ticket, proof)));
  }
}

/** Browsers say so only over https, and older ones not at all. */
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
