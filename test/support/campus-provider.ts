import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { deserialize, serialize } from 'node:v8';
import { afterAll, beforeAll } from '@jest/globals';
import { BrowserClient } from './browser-client.js';

/** The part of oidc-provider that is used here. The package has no types. */
interface Provider {
  callback(): (request: IncomingMessage, response: ServerResponse) => void;
  interactionFinished(request: IncomingMessage, response: ServerResponse, result: object): unknown;
}
/** See test/jest/environment.js. */
declare const requireOutsideJest: (name: 'oidc-provider') => {
  default: new (issuer: string, configuration: object) => Provider;
};

const CLIENT = { client_id: 'stepmark', client_secret: 'a secret+with/odd:characters' };
const FORM = `<!doctype html><title>Campus</title><form method="post">
  <label>Campus login <input name="login"></label><button>Log in</button>
  <button name="cancel" value="yes">Cancel</button></form>`;

/**
 * A real OpenID provider on loopback. Any login is accepted and taken as a verified email, unless
 * `claims` has others for it. Its host is `localhost`, so to a browser it is another site.
 */
export class CampusProvider {
  readonly claims = new Map<string, object>();
  isDown = false;
  private provider?: Provider;
  private readonly server = createServer((request, response) => void this.serve(request, response));

  get issuer(): string {
    return `http://localhost:${(this.server.address() as AddressInfo).port}`;
  }

  get settings() {
    return {
      STEPMARK_OIDC_ISSUER: this.issuer,
      STEPMARK_OIDC_CLIENT_ID: CLIENT.client_id,
      STEPMARK_OIDC_CLIENT_SECRET: CLIENT.client_secret,
    };
  }

  async start(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  /** Registers a Stepmark, whose address is known only once it runs. */
  register(stepmarkUrl: string): void {
    const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    const lasting = ['AccessToken', 'Grant', 'IdToken', 'Interaction', 'Session'];
    const data = {
      clients: [{ ...CLIENT, redirect_uris: [`${stepmarkUrl}/campus`] }],
      jwks: { keys: [privateKey.export({ format: 'jwk' })] },
      cookies: { keys: ['a key for cookies'] },
      claims: { email: ['email', 'email_verified', 'xms_edov', 'roles'] },
      ttl: Object.fromEntries(lasting.map((name) => [name, 600])),
      features: { devInteractions: { enabled: false } },
    };
    // The provider takes only plain objects of its own realm, and Jest's are of another.
    const configuration = Object.assign(deserialize(serialize(data)), {
      findAccount: (_context: unknown, sub: string) => ({
        accountId: sub,
        claims: () => ({ sub, ...(this.claims.get(sub) ?? { email: sub, email_verified: true }) }),
      }),
      // A campus asks for no consent to its own services.
      loadExistingGrant: async ({ oidc }: GrantContext) => {
        const { accountId } = oidc.session;
        const grant = new oidc.provider.Grant({ clientId: CLIENT.client_id, accountId });
        grant.addOIDCScope('openid email');
        await grant.save();
        return grant;
      },
    });
    this.provider = new (requireOutsideJest('oidc-provider').default)(this.issuer, configuration);
  }

  /** Logs in as a browser would, and returns the query that the provider sends it back with. */
  async visit(signInUrl: string, login: string): Promise<string> {
    const cookies = new Map<string, string>();
    let url = new URL(signInUrl);
    while (url.origin === this.issuer) {
      const isForm = url.pathname.startsWith('/interaction/');
      const { headers, status } = await fetch(url, {
        redirect: 'manual',
        headers: { cookie: [...cookies.values()].join('; ') },
        ...(isForm && { method: 'POST', body: new URLSearchParams({ login }) }),
      });
      for (const [pair = ''] of headers.getSetCookie().map((cookie) => cookie.split(';')))
        cookies.set(pair.split('=')[0] ?? '', pair);
      if (status !== 303) throw new Error(`The provider answered ${status}.`);
      url = new URL(headers.get('location') ?? '', url);
    }
    return url.search;
  }

  /** Goes to the provider and back. `browser` has a session afterwards if the reply is 201. */
  async signIn(browser: BrowserClient, login: string, choices: object = {}) {
    const trip = new BrowserClient(browser.url);
    const { url } = await trip.ok<{ url: string }>('POST', '/campus-sign-in', {});
    const query = await this.visit(url, login);
    const cookie = `${trip.cookie}; ${browser.cookie}`;
    return browser.post('/campus-sign-in/finish', { query, ...choices }, { cookie });
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    if (this.isDown || !this.provider) return response.writeHead(503).end();
    if (!request.url?.startsWith('/interaction/'))
      return this.provider.callback()(request, response);
    if (request.method === 'GET') return response.setHeader('content-type', 'text/html').end(FORM);
    const form = new URLSearchParams(await text(request));
    const login = { accountId: form.get('login') };
    const result = form.has('cancel') ? { error: 'access_denied' } : { login };
    return this.provider.interactionFinished(request, response, result);
  }
}

interface GrantContext {
  oidc: {
    session: { accountId: string };
    provider: {
      Grant: new (owner: object) => { addOIDCScope(scope: string): void; save(): Promise<string> };
    };
  };
}

/** One provider for a file. Call it before `sharedServer(settings)`: it fills those in. */
export function sharedCampusProvider(settings: Record<string, string>): CampusProvider {
  const provider = new CampusProvider();
  beforeAll(async () => {
    await provider.start();
    Object.assign(settings, provider.settings);
  });
  afterAll(() => provider.stop());
  return provider;
}
