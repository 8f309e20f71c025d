import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { Database, MINUTE, RequestError, fromNow, parseStoredJson, sha256 } from '#platform';
import { randomSecret } from '../codes.js';
import { PlatformKeys } from '../keys/platform-keys.js';
import { idSchema, ifValid, oneLine } from '../lenient-schemas.js';
import { admitDeployment } from '../platforms/deployments.js';
import { describeTool } from '../platforms/tool-configuration.js';
import type { PlatformRow } from '../rows.js';
import { type Launch, readLaunch } from './read-launch.js';
import { verifyToken } from './verify-token.js';

export const LOGIN_LIFETIME = 10 * MINUTE;

const hintSchema = z.string().min(1).max(8000);

export const loginRequestSchema = z.object({
  iss: hintSchema.transform((issuer) => oneLine(issuer, 500)),
  login_hint: hintSchema,
  target_link_uri: ifValid(hintSchema),
  lti_message_hint: ifValid(hintSchema),
  client_id: ifValid(idSchema),
  lti_deployment_id: ifValid(idSchema),
  deployment_id: ifValid(idSchema),
  lti_storage_target: ifValid(idSchema),
});
export type LoginRequest = z.output<typeof loginRequestSchema>;

export interface Login {
  request: LoginRequest;
  /** The LMS's authorization URL, with all its query parameters. */
  url: string;
  /** SHA-256 of the proof: the secret that the browser must show in order to finish this login. */
  proofHash: string;
}

/**
 * The LMS's window, in which a framed page can store a value by postMessage when cookies are
 * blocked.
 */
export interface PlatformStorage {
  target: string;
  origin: string;
}

/** The OpenID Connect part of a launch, from the LMS's first request to a verified token. */
@Injectable()
export class LoginService {
  constructor(
    private readonly database: Database,
    private readonly keys: PlatformKeys,
  ) {}

  async begin(
    request: LoginRequest,
    baseUrl: string,
  ): Promise<Login & { state: string; proof: string }> {
    const platform = await this.platformOf(request);
    const [state, nonce, proof] = [randomSecret(), randomSecret(), randomSecret()];
    const proofHash = sha256(proof);
    await this.database.ltiLogin.create({
      data: {
        hash: sha256(state),
        platformId: platform.id,
        nonce,
        proofHash,
        request: JSON.stringify(request),
        expiresAt: fromNow(LOGIN_LIFETIME),
      },
    });
    const url = authorizationUrl(platform, request, { state, nonce }, baseUrl);
    return { request, url, state, proof, proofHash };
  }

  async resume(state: string, baseUrl: string): Promise<Login> {
    const { platform, nonce, proofHash, request } = await this.find(state);
    return {
      request,
      proofHash,
      url: authorizationUrl(platform, request, { state, nonce }, baseUrl),
    };
  }

  /**
   * Verifies the LMS's token. The login is deleted first, so it gets one try even if the token is
   * bad.
   */
  async finish(
    state: string,
    token: string,
    baseUrl: string,
  ): Promise<{ launch: Launch; proofHash: string; storage?: PlatformStorage }> {
    const { platform, nonce, proofHash, request } = await this.find(state);
    const { count } = await this.database.ltiLogin.deleteMany({ where: { hash: sha256(state) } });
    if (count === 0) throw staleLaunchError();
    const claims = await verifyToken(token, this.keys.forUrl(platform.keySetUrl), platform, nonce);
    const launch = readLaunch(claims, platform.id, baseUrl);
    await this.updatePlatformFrom(launch, platform);
    return { launch, proofHash, storage: platformStorageOf(request, platform.authorizationUrl) };
  }

  private async find(
    state: string,
  ): Promise<Omit<Login, 'url'> & { platform: PlatformRow; nonce: string }> {
    const login = await this.database.ltiLogin.findFirst({
      where: { hash: sha256(state), expiresAt: { gt: new Date() }, platform: { isEnabled: true } },
      include: { platform: true },
    });
    if (!login) throw staleLaunchError();
    return { ...login, request: parseStoredJson(login.request) };
  }

  private async platformOf(request: LoginRequest): Promise<PlatformRow> {
    const { iss: issuer, client_id: clientId } = request;
    const deploymentId = request.lti_deployment_id ?? request.deployment_id ?? '';
    const all = await this.database.ltiPlatform.findMany({ where: { issuer, clientId } });
    const [platform, another] =
      all.length > 1
        ? all.filter(({ deploymentIds }) => deploymentIds.includes(deploymentId))
        : all;
    if (!platform || another) {
      const client = clientId ? ` and the client ID "${clientId}"` : '';
      const message = `Stepmark's administrator has registered no single LMS with the issuer "${issuer}"${client}.`;
      throw new RequestError('malformed', 'unknown-platform', message);
    }
    if (platform.isEnabled) return platform;
    const reason = platform.caution ? 'has yet to approve' : 'has turned off';
    throw new RequestError(
      'forbidden',
      'platform-off',
      `Stepmark's administrator ${reason} this LMS.`,
    );
  }

  private async updatePlatformFrom(
    { deploymentId, family }: Launch,
    platform: PlatformRow,
  ): Promise<void> {
    if (family && !platform.family) {
      await this.database.ltiPlatform.updateMany({ where: { id: platform.id }, data: { family } });
    }
    await admitDeployment(
      this.database,
      { ...platform, family: platform.family ?? family ?? null },
      deploymentId,
    );
  }
}

export function platformStorageOf(
  { lti_storage_target: target }: LoginRequest,
  url: string,
): PlatformStorage | undefined {
  return target ? { target, origin: new URL(url).origin } : undefined;
}

export function staleLaunchError(): RequestError {
  return new RequestError(
    'unauthenticated',
    'stale-launch',
    'This launch has been used, or is too old.',
  );
}

function authorizationUrl(
  { authorizationUrl, clientId }: PlatformRow,
  { login_hint, lti_message_hint }: LoginRequest,
  secrets: { state: string; nonce: string },
  baseUrl: string,
): string {
  const url = new URL(authorizationUrl);
  const query = {
    scope: 'openid',
    response_type: 'id_token',
    response_mode: 'form_post',
    prompt: 'none',
    client_id: clientId,
    redirect_uri: describeTool(baseUrl).launchUrl,
    ...secrets,
    login_hint,
    ...(lti_message_hint && { lti_message_hint }),
  };
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  return url.href;
}
