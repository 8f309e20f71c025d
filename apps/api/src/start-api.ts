import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { Authenticator, LinkService, TokenService } from '#accounts';
import { DemoService } from '#demo';
import { ReadingService } from '#grading';
import {
  type Address,
  NEST_OPTIONS,
  type Platform,
  PlatformModule,
  RequestError,
  type Teardown,
  listenOn,
  notFound,
} from '#platform';
import { authenticateRequests } from './access/authentication.js';
import { limitRates } from './access/rate-limits.js';
import { ApiModule } from './api.module.js';
import type { StartupInfo } from './startup-message.js';
import { provideBaseUrl } from './http/base-url.js';
import { serveDocumentation } from './http/documentation.js';
import { observeRequests, requestIdOf } from './http/observe-requests.js';
import { sendProblemDetails } from './http/problem-details.js';
import { acceptRawRequests } from './http/raw-requests.js';
import { takeTurns } from './http/turns.js';
import { serveWebApp } from './http/web-app.js';
import { assertMailHasBaseUrl } from './sign-in/mail-base-url.js';

const REQUEST_TIMEOUT_MS = 120_000;
/** How long requests under way get to finish when the service stops. */
const DRAIN_MS = 10_000;

export async function startApi(
  platform: Platform,
  address: Address,
  teardown: Teardown,
): Promise<StartupInfo> {
  assertMailHasBaseUrl(platform.settings, address);
  const app = await createApp(platform);
  teardown.add('the API', () => closeGracefully(app));
  const fastify = app.getHttpAdapter().getInstance();
  const url = await listenOn(address, fastify.server, () => fastify.listen(address));
  const { publicUrl } = platform.settings;
  return {
    url,
    publicUrl,
    setupLink: await app.get(LinkService).issueSetup(publicUrl ?? url),
    offersDemo: (await app.get(DemoService).describe(undefined)).available,
    token: await app.get(TokenService).issueAtStartup(),
  };
}

async function createApp(platform: Platform): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    requestTimeout: REQUEST_TIMEOUT_MS,
    // A request that arrives on an open connection during shutdown may be a student's answer, so it
    // is served and not rejected.
    return503OnClosing: false,
    genReqId: requestIdOf,
    frameworkErrors: sendUrlError,
  });
  const root = { module: ApiModule, imports: [PlatformModule.using(platform)] };
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    ...NEST_OPTIONS,
    bodyParser: false,
  });
  observeRequests(adapter.getInstance());
  acceptRawRequests(adapter.getInstance(), app.get(ReadingService));
  provideBaseUrl(adapter.getInstance(), platform.settings);
  authenticateRequests(adapter.getInstance(), app.get(Authenticator));
  limitRates(adapter.getInstance(), platform.settings);
  takeTurns(adapter.getInstance());
  serveDocumentation(app, platform.settings);
  await serveWebApp(adapter.getInstance(), platform.settings);
  return app.init();
}

function sendUrlError({ code }: FastifyError, _request: FastifyRequest, reply: FastifyReply): void {
  const badUrl = new RequestError('malformed', 'bad-url', 'The URL is not validly encoded.');
  sendProblemDetails(reply, code === 'FST_ERR_BAD_URL' ? badUrl : notFound());
}

async function closeGracefully(app: NestFastifyApplication): Promise<void> {
  const server = app.getHttpServer();
  // Node closes idle connections only once, at the start. A connection that becomes idle later
  // would keep the server open, so we keep closing them.
  const idle = setInterval(() => server.closeIdleConnections(), 50);
  const limit = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  try {
    await app.close();
  } finally {
    clearInterval(idle);
    clearTimeout(limit);
  }
}
