import { randomUUID } from 'node:crypto';
import type { Lms } from './lms.js';
import { type Reply, type Request, familyOf } from './model.js';

const TOOL = 'https://purl.imsglobal.org/spec/lti-tool-configuration';

const CANVAS_PLACEMENTS = [
  'assignment_selection',
  'course_assignments_menu',
  'editor_button',
  'link_selection',
  'module_index_menu_modal',
  'module_menu_modal',
];

function placementsOf({ mode, placements }: Lms): string[] {
  return placements ?? (mode === 'canvas' ? CANVAS_PLACEMENTS : ['ContentArea']);
}

interface Registration extends Record<string, unknown> {
  initiate_login_uri: string;
  redirect_uris: string[];
  jwks_uri: string;
  scope: string;
  [TOOL]: Record<string, unknown> & {
    domain: string;
    target_link_uri: string;
    claims: string[];
    custom_parameters: Record<string, string>;
    messages: { type: string; placements?: string[] }[];
  };
}

/** Where the LMS sends its administrator, who has pasted the tool's address. */
export function registrationUrl(lms: Lms, invitation: string): string {
  const token = randomUUID();
  lms.registrationTokens.add(token);
  const url = new URL(invitation);
  url.searchParams.set('openid_configuration', lms.endpoint('configuration'));
  url.searchParams.set('registration_token', token);
  return url.href;
}

function tokenOf({ headers }: Request): string {
  return headers.authorization?.replace('Bearer ', '') ?? '';
}

export function describeSelf(lms: Lms, request: Request): Reply {
  const isCanvas = lms.mode === 'canvas';
  if (isCanvas && !lms.registrationTokens.has(tokenOf(request))) return { status: 401 };
  const body = {
    issuer: lms.issuer,
    authorization_endpoint: lms.endpoint('authorize'),
    token_endpoint: lms.endpoint('token'),
    jwks_uri: lms.endpoint('keys'),
    registration_endpoint: lms.endpoint('register'),
    authorization_server: isCanvas ? 'canvas.instructure.com' : undefined,
    'https://purl.imsglobal.org/spec/lti-platform-configuration': {
      product_family_code: familyOf(lms.mode),
      messages_supported: [
        { type: 'LtiResourceLinkRequest' },
        { type: 'LtiDeepLinkingRequest', placements: placementsOf(lms) },
      ],
      'https://canvas.instructure.com/lti/account_name': isCanvas
        ? 'Example University'
        : undefined,
    },
  };
  return { status: 200, body };
}

export function register(lms: Lms, request: Request): Reply {
  if (!lms.registrationTokens.delete(tokenOf(request)))
    return { status: 401, body: 'token_already_used' };
  const given = JSON.parse(request.body) as Registration;
  const tool = given[TOOL];
  const isCanvas = lms.mode === 'canvas';
  const picker = tool.messages.find(({ type }) => type === 'LtiDeepLinkingRequest');
  const placements = picker?.placements ?? [];
  const known = placementsOf(lms).map((placement) => placement.split('/').at(-1));
  const isValid =
    given.application_type === 'web' &&
    given.token_endpoint_auth_method === 'private_key_jwt' &&
    String(given.response_types) === 'id_token' &&
    String(given.grant_types) === 'client_credentials,implicit' &&
    given.client_name &&
    tool.domain === new URL(tool.target_link_uri).host &&
    placements.length > 0 &&
    placements.every((placement) => known.includes(placement));
  if (!isValid) return { status: 400, body: 'invalid_registration' };

  lms.tool = {
    clientId: randomUUID(),
    deploymentId: lms.newId(),
    keySetUrl: given.jwks_uri,
    loginUrl: given.initiate_login_uri,
    launchUrl: tool.target_link_uri,
    redirectUris: given.redirect_uris,
    scopes: given.scope.split(' '),
    placements,
    custom: tool.custom_parameters,
    sharesNames: isCanvas
      ? tool['https://canvas.instructure.com/lti/privacy_level'] === 'public'
      : tool.claims.includes('name') && tool.claims.includes('email'),
  };
  const deployment_id = isCanvas ? undefined : lms.tool.deploymentId;
  return {
    status: 200,
    body: { ...given, client_id: lms.tool.clientId, [TOOL]: { ...tool, deployment_id } },
  };
}
