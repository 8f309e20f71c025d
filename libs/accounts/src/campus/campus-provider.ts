import { Injectable, Logger } from '@nestjs/common';
import type * as OpenId from 'openid-client';
import {
  type CampusSettings,
  HOUR,
  OutboundClient,
  RequestError,
  Settings,
  errorMessage,
  sha256,
} from '#platform';
import { verifiedEmail } from './verified-email.js';

/** One browser's trip to the provider and back. */
export interface CampusTrip {
  /** Random, and known only to that browser's cookie. The state, nonce and PKCE verifier derive from it. */
  secret: string;
  redirectUri: string;
}

interface Connection {
  openId: typeof OpenId;
  configuration: OpenId.Configuration;
}

export function stateOf(secret: string): string {
  return sha256(`state ${secret}`);
}
const nonceOf = (secret: string): string => sha256(`nonce ${secret}`);
const verifierOf = (secret: string): string => sha256(`verifier ${secret}`);

/** Speaks OpenID Connect to the campus's provider, to learn one thing: a verified email address. */
@Injectable()
export class CampusProvider {
  private readonly logger = new Logger(CampusProvider.name);
  private connection?: Promise<Connection>;
  private discoverAt = 0;

  constructor(private readonly settings: Settings) {}

  /** With `askAgain`, the provider shows its form although it remembers someone in this browser. */
  async signInUrl({ secret, redirectUri }: CampusTrip, askAgain: boolean): Promise<string> {
    const { openId, configuration } = await this.connect();
    return openId.buildAuthorizationUrl(configuration, {
      redirect_uri: redirectUri,
      scope: 'openid email',
      state: stateOf(secret),
      nonce: nonceOf(secret),
      code_challenge: await openId.calculatePKCECodeChallenge(verifierOf(secret)),
      code_challenge_method: 'S256',
      ...(askAgain && { prompt: 'login' }),
    }).href;
  }

  /** Takes the query that the provider sent the browser back with. */
  async emailFrom({ secret, redirectUri }: CampusTrip, query: URLSearchParams): Promise<string> {
    if (query.get('error') === 'access_denied') {
      const message =
        'The campus sign-in was cancelled, or your campus does not let you use it here.';
      throw new RequestError('forbidden', 'campus-denied', message);
    }
    const { openId, configuration } = await this.connect();
    const readClaims = async (): Promise<Record<string, unknown>> => {
      const url = new URL(`${redirectUri}?${query.toString()}`);
      const tokens = await openId.authorizationCodeGrant(configuration, url, {
        expectedState: stateOf(secret),
        expectedNonce: nonceOf(secret),
        pkceCodeVerifier: verifierOf(secret),
      });
      const claims = tokens.claims();
      if (!claims) throw new Error('The provider sent no ID token.');
      // Many providers keep the email out of the ID token, and give it only as user info.
      const isComplete = 'email' in claims && ('email_verified' in claims || 'xms_edov' in claims);
      if (isComplete || !configuration.serverMetadata().userinfo_endpoint) return claims;
      return openId.fetchUserInfo(configuration, tokens.access_token, claims.sub);
    };
    return verifiedEmail(await readClaims().catch((error: unknown) => this.fail(error)));
  }

  /** Discovery waits for the first sign-in, so that Stepmark starts while the provider is down. */
  private connect(): Promise<Connection> {
    const { campus, outboundAllow } = this.settings;
    if (!campus) {
      throw new RequestError('conflict', 'no-campus-sign-in', 'This server has no campus sign-in.');
    }
    if (!this.connection || Date.now() >= this.discoverAt) {
      this.discoverAt = Date.now() + HOUR;
      this.connection = discover(campus, outboundAllow).catch((error: unknown) => {
        this.connection = undefined;
        return this.fail(error);
      });
    }
    return this.connection;
  }

  private fail(error: unknown): never {
    this.logger.error(`Campus sign-in failed: ${causesOf(error).join(': ')}`);
    throw new RequestError(
      'unavailable',
      'campus-failed',
      'The campus sign-in did not work. Try again. If it goes on, tell whoever runs Stepmark: its log has the cause.',
    );
  }
}

async function discover(campus: CampusSettings, allow: readonly string[]): Promise<Connection> {
  const openId = await import('openid-client');
  const issuer = new URL(campus.issuer);
  const isPlain = issuer.protocol === 'http:';
  // The operator chose the issuer, so it may be private. Other hosts that it names are checked.
  const own = `${issuer.hostname}:${issuer.port || (isPlain ? 80 : 443)}`;
  const authenticate: OpenId.ClientAuth = (server, ...rest) => {
    const hasPost = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    const hasBasic = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic');
    const method = hasPost && !hasBasic ? openId.ClientSecretPost : openId.ClientSecretBasic;
    return method(campus.clientSecret)(server, ...rest);
  };
  const configuration = await openId.discovery(issuer, campus.clientId, undefined, authenticate, {
    [openId.customFetch]: fetchThrough(new OutboundClient([...allow, own])),
    execute: [
      openId.enableNonRepudiationChecks,
      ...(isPlain ? [openId.allowInsecureRequests] : []),
    ],
  });
  return { openId, configuration };
}

function fetchThrough(outbound: OutboundClient): OpenId.CustomFetch {
  return async (url, { method, headers, body }) => {
    const form = body instanceof URLSearchParams ? body.toString() : undefined;
    const reply = await outbound.send({ url, method, headers, body: form });
    return new Response(reply.body.length > 0 ? new Uint8Array(reply.body) : null, {
      status: reply.status,
      headers: Object.entries(reply.headers).map(([name, value]) => [name, String(value)]),
    });
  };
}

/** The library wraps the useful message, and keeps the provider's own words in two properties. */
function causesOf(error: unknown): string[] {
  if (!(error instanceof Error)) return [];
  const { error: code, error_description: words } = error as Partial<OpenId.ResponseBodyError>;
  const said = [code, words].filter((text) => text !== undefined);
  return [errorMessage(error), ...said, ...causesOf(error.cause)];
}
