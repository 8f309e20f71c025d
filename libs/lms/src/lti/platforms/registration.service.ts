import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { AuditService, NO_SUBJECT, type Principal } from '#accounts';
import {
  Database,
  OutboundClient,
  OutboundFailure,
  RequestError,
  lineSchema,
  sha256,
} from '#platform';
import { issueCode } from '../codes.js';
import { idSchema, ifValid, textIfValid, parseJsonBody, webUrlSchema } from '../lenient-schemas.js';
import { describeReply } from '../services/lms-failure.js';
import { CANVAS, CLAIM } from '../lti-constants.js';
import type { Invitation, PlatformView } from './platform.schemas.js';
import { PlatformService } from './platform.service.js';
import { clientRegistration } from './tool-configuration.js';

const INVITED_ACTOR = { role: 'administrator', name: 'An invited LMS administrator' } as const;

export const registrationRequestSchema = z.object({
  invitation: z.string(),
  openid_configuration: webUrlSchema,
  registration_token: z
    .string()
    .regex(/^[!-~]*$/)
    .optional(),
});
type RegistrationRequest = z.output<typeof registrationRequestSchema>;

const configurationSchema = z.object({
  issuer: lineSchema(500),
  authorization_endpoint: webUrlSchema,
  token_endpoint: webUrlSchema,
  jwks_uri: webUrlSchema,
  registration_endpoint: webUrlSchema,
  authorization_server: ifValid(webUrlSchema),
  [CLAIM.platformConfiguration]: ifValid(
    z.object({
      product_family_code: textIfValid,
      messages_supported: ifValid(z.array(z.object({ placements: ifValid(z.array(z.string())) }))),
      [`${CANVAS}/account_name` as const]: textIfValid,
    }),
  ),
});

const clientSchema = z.object({
  client_id: idSchema,
  deployment_id: ifValid(idSchema),
  [CLAIM.toolConfiguration]: ifValid(z.object({ deployment_id: ifValid(idSchema) })),
});

/** LTI Dynamic Registration, by which an LMS registers itself. It needs an invitation from us. */
@Injectable()
export class RegistrationService {
  constructor(
    private readonly database: Database,
    private readonly outbound: OutboundClient,
    private readonly platforms: PlatformService,
    private readonly audit: AuditService,
  ) {}

  invite(actor: Principal, baseUrl: string): Promise<Invitation> {
    return this.database.$transaction(async (transaction) => {
      const { code, expiresAt } = await issueCode(transaction, actor, {});
      await this.audit.record(transaction, actor, {
        ...NO_SUBJECT,
        action: 'lms_invitation.issued',
      });
      return { url: `${baseUrl}/lti/register?invitation=${code}`, expiresAt };
    });
  }

  revokeInvitations(actor: Principal): Promise<void> {
    return this.database.$transaction(async (transaction) => {
      const { count } = await transaction.ltiCode.deleteMany({ where: { courseId: null } });
      if (count === 0) return;
      await this.audit.record(transaction, actor, {
        ...NO_SUBJECT,
        action: 'lms_invitations.revoked',
      });
    });
  }

  /**
   * The invitation is deleted before any call is made, so that it cannot be used twice at once. It
   * is put back if the registration fails.
   */
  async register(request: RegistrationRequest, baseUrl: string): Promise<PlatformView> {
    const hash = sha256(request.invitation);
    const [taken] = await this.database.$queryRaw<{ expiresAt: Date; sources: string[] }[]>`
      DELETE FROM lti_codes WHERE hash = ${hash} AND course_id IS NULL AND expires_at > ${new Date()}
      RETURNING expires_at AS "expiresAt", sources::text[]`;
    if (!taken) {
      const message =
        "This invitation is used, expired or revoked. Ask Stepmark's administrator for a new one.";
      throw new RequestError('not-found', 'dead-invitation', message);
    }
    try {
      return await this.registerWithLms(request, baseUrl);
    } catch (error) {
      await this.database.ltiCode.create({ data: { hash, ...taken } });
      throw error instanceof OutboundFailure ? registrationError(error.message) : error;
    }
  }

  private async registerWithLms(
    request: RegistrationRequest,
    baseUrl: string,
  ): Promise<PlatformView> {
    const { openid_configuration: source, registration_token: token } = request;
    const configuration = await this.call(configurationSchema, source, token);
    const { issuer, [CLAIM.platformConfiguration]: product } = configuration;
    const family = product?.product_family_code?.toLowerCase();
    const urls = {
      authorizationUrl: configuration.authorization_endpoint,
      tokenUrl: configuration.token_endpoint,
      keySetUrl: configuration.jwks_uri,
    };
    await this.platforms.assertCallable(urls);

    const offered = product?.messages_supported?.flatMap(({ placements = [] }) => placements);
    const body = clientRegistration(baseUrl, family, offered ?? []);
    const client = await this.call(clientSchema, configuration.registration_endpoint, token, body);
    // Updating a tool in Moodle registers it again under the same client ID. We keep the existing
    // registration, with whatever an administrator has changed in it.
    const known = (await this.platforms.list()).find(
      (platform) =>
        platform.issuer === issuer &&
        platform.clientId === client.client_id &&
        platform.keySetUrl === urls.keySetUrl,
    );
    if (known) return known;
    const deploymentId = client[CLAIM.toolConfiguration]?.deployment_id ?? client.deployment_id;
    const { host } = new URL(source);
    const isOwnIssuer = URL.parse(issuer)?.host === host;
    return this.platforms.create(INVITED_ACTOR, {
      ...urls,
      issuer,
      family,
      clientId: client.client_id,
      readsOurKeySet: true,
      name: product?.[`${CANVAS}/account_name`] ?? host,
      // Canvas gives a bare host name as its authorization server, but expects its token URL as the
      // audience.
      tokenAudience: family === 'canvas' ? null : configuration.authorization_server,
      deploymentIds: deploymentId ? [deploymentId] : [],
      // In Canvas, each account or course that installs the key is another deployment.
      learnsDeployments: !deploymentId || family === 'canvas',
      enabled: isOwnIssuer,
      caution: isOwnIssuer ? undefined : `It registered from ${host}, but signs as ${issuer}.`,
    });
  }

  private async call<Reply>(
    schema: z.ZodType<Reply>,
    url: string,
    token: string | undefined,
    body?: object,
  ): Promise<Reply> {
    const reply = await this.outbound.send({
      url,
      method: body ? 'POST' : 'GET',
      headers: {
        accept: 'application/json',
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body && { 'content-type': 'application/json' }),
      },
      body: body && JSON.stringify(body),
    });
    if (reply.status >= 300) throw registrationError(`At ${url}: ${describeReply(reply)}`);
    const { data, error } = schema.safeParse(parseJsonBody(reply.body));
    if (!error) return data;
    throw registrationError(
      `The reply from ${url} lacks ${error.issues[0]?.path.join('.') || 'its JSON'}.`,
    );
  }
}

function registrationError(cause: string): RequestError {
  return new RequestError('invalid', 'registration-failed', `${cause} The invitation still works.`);
}
