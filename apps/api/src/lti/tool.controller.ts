import { Controller, Get, Header, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import {
  RegistrationService,
  ToolKeysService,
  canvasConfiguration,
  registrationRequestSchema,
} from '#lms';
import { RequestError } from '#platform';
import { BaseUrl } from '../http/base-url.js';
import { Endpoint } from '../http/endpoint.js';
import { registeredPage } from './pages/login-pages.js';
import { sendPage } from './pages/send-page.js';
import { formFields, readForm } from './read-form.js';

/** What an LMS needs in order to register Stepmark. */
@ApiTags('LTI')
@Controller('lti')
export class ToolController {
  constructor(
    private readonly keys: ToolKeysService,
    private readonly registrations: RegistrationService,
  ) {}

  @Get('jwks')
  @Header('Cache-Control', 'no-cache')
  @Endpoint({ summary: "Get Stepmark's public keys", allow: 'public' })
  keySet(): Promise<object> {
    return this.keys.keySet();
  }

  @Get('public-key.pem')
  @Header('Cache-Control', 'no-cache')
  @Endpoint({ summary: 'Get the public half of the signing key, as PEM', allow: 'public' })
  pem(): Promise<string> {
    return this.keys.signingPem();
  }

  @Get('canvas.json')
  @Endpoint({ summary: 'Get the configuration for a Canvas developer key', allow: 'public' })
  canvas(@BaseUrl() baseUrl: string): object {
    return canvasConfiguration(baseUrl);
  }

  @Get('register')
  @Endpoint({ summary: 'Register an LMS that holds an invitation', allow: 'public' })
  async register(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    if (!formFields(request).has('openid_configuration')) {
      const message =
        "This address is not for opening. Paste it into the LMS's form for dynamic registration.";
      throw new RequestError('malformed', 'not-from-lms', message);
    }
    const form = readForm(registrationRequestSchema, request);
    sendPage(reply, registeredPage(await this.registrations.register(form, request.baseUrl)));
  }
}
