import { type AddressInfo, isIPv6 } from 'node:net';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { Authenticator, LinkService, TokenService } from '#accounts';
import { DemoService } from '#demo';
import {
  NEST_OPTIONS,
  type Platform,
  PlatformModule,
  Refusal,
  StartupError,
  type Teardown,
  errorCode,
  notFound,
  reasonOf,
} from '#platform';
import { authenticateRequests } from './access/authentication.js';
import { ApiModule } from './api.module.js';
import type { Entrance } from './greeting.js';
import { provideBaseUrl } from './http/base-url.js';
import { serveDocumentation } from './http/documentation.js';
import { sendProblem } from './http/problem-details.js';
import { acceptRawRequests } from './http/raw-requests.js';
import { serveWebApp } from './http/web-app.js';

const JSON_BODY_LIMIT = 1024 * 1024;
const REQUEST_TIMEOUT_MS = 120_000;
/** How long requests under way get to finish when the service stops. */
const DRAIN_MS = 10_000;

export interface Address {
  host: string;
  port: number;
}

export async function startApi(
  platform: Platform,
  address: Address,
  teardown: Teardown,
): Promise<Entrance> {
  const app = await createApp(platform);
  teardown.add('the API', () => drain(app));
  const port = await listen(app, address);
  const url = `http://${reachable(address.host)}:${port}`;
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
    bodyLimit: JSON_BODY_LIMIT,
    requestTimeout: REQUEST_TIMEOUT_MS,
    // A request that arrives on an open connection while we stop may be an answer: serve it.
    return503OnClosing: false,
    frameworkErrors: refuseUrl,
  });
  const root = { module: ApiModule, imports: [PlatformModule.using(platform)] };
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    ...NEST_OPTIONS,
    bodyParser: false,
  });
  acceptRawRequests(adapter.getInstance());
  provideBaseUrl(adapter.getInstance(), platform.settings);
  authenticateRequests(adapter.getInstance(), app.get(Authenticator));
  serveDocumentation(app, platform.settings);
  await serveWebApp(adapter.getInstance(), platform.settings);
  return app.init();
}

function refuseUrl({ code }: FastifyError, _request: FastifyRequest, reply: FastifyReply): void {
  const badUrl = new Refusal('malformed', 'bad-url', 'The URL is not validly encoded.');
  sendProblem(reply, code === 'FST_ERR_BAD_URL' ? badUrl : notFound());
}

/** Returns the port, which the system chooses if it is given as 0. */
async function listen(app: NestFastifyApplication, { host, port }: Address): Promise<number> {
  try {
    await app.getHttpAdapter().getInstance().listen({ host, port });
  } catch (error) {
    throw new StartupError(
      errorCode(error) === 'EADDRINUSE'
        ? `Port ${port} is in use. Stop what is using it, or choose another with --port.`
        : `Cannot listen on ${host}, port ${port}: ${reasonOf(error)}`,
    );
  }
  return (app.getHttpServer().address() as AddressInfo).port;
}

async function drain(app: NestFastifyApplication): Promise<void> {
  const server = app.getHttpServer();
  // Node closes idle connections once; those that fall idle later would hold the server open.
  const idle = setInterval(() => server.closeIdleConnections(), 50);
  const limit = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  try {
    await app.close();
  } finally {
    clearInterval(idle);
    clearTimeout(limit);
  }
}

function reachable(host: string): string {
  if (host === '0.0.0.0' || host === '::') return 'localhost';
  return isIPv6(host) ? `[${host}]` : host;
}
