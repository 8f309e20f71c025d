import * as z from 'zod';
import { CANVAS, CLAIM, SCOPE } from '../lti-constants.js';

const NAME = 'Stepmark';
const DESCRIPTION = 'Greedy-algorithm homework, marked row by row';
const PLACEMENT = 'assignment_selection';

/**
 * Custom parameters that tell us what a course or a link was copied from. Their names are in lower
 * case, because Moodle would send any other name twice, once in lower case.
 */
const HISTORY_PARAMETERS = {
  context_history: '$Context.id.history',
  link_history: '$ResourceLink.id.history',
};
const CANVAS_PARAMETERS = {
  ...HISTORY_PARAMETERS,
  canvas_user_id: '$Canvas.user.id',
  canvas_login: '$Canvas.user.loginId',
};

export const toolSchema = z
  .object({
    loginUrl: z.string(),
    launchUrl: z.string().describe('Also the redirect URI, and the URL for deep linking'),
    keySetUrl: z.string(),
    publicKeyUrl: z.string(),
    canvasConfigurationUrl: z.string(),
    customParameters: z.string().describe('As Moodle takes them, one to a line'),
  })
  .meta({ id: 'LtiTool' });
export type Tool = z.output<typeof toolSchema>;

export function describeTool(baseUrl: string): Tool {
  return {
    loginUrl: `${baseUrl}/lti/login`,
    launchUrl: `${baseUrl}/lti/launch`,
    keySetUrl: `${baseUrl}/lti/jwks`,
    publicKeyUrl: `${baseUrl}/lti/public-key.pem`,
    canvasConfigurationUrl: `${baseUrl}/lti/canvas.json`,
    customParameters: Object.entries(HISTORY_PARAMETERS)
      .map((pair) => pair.join('='))
      .join('\n'),
  };
}

export function launchUrlOf(baseUrl: string, setId: string): string {
  return `${describeTool(baseUrl).launchUrl}?set=${setId}`;
}

/**
 * The JSON for an LTI developer key in Canvas. An administrator pastes it, or gives Canvas its URL.
 */
export function canvasConfiguration(baseUrl: string): object {
  const { loginUrl, launchUrl, keySetUrl } = describeTool(baseUrl);
  const picker = {
    placement: PLACEMENT,
    message_type: 'LtiDeepLinkingRequest',
    text: NAME,
    target_link_uri: launchUrl,
    selection_width: 720,
    selection_height: 600,
  };
  return {
    title: NAME,
    description: DESCRIPTION,
    oidc_initiation_url: loginUrl,
    target_link_uri: launchUrl,
    public_jwk_url: keySetUrl,
    scopes: Object.values(SCOPE),
    custom_fields: CANVAS_PARAMETERS,
    extensions: [
      {
        platform: 'canvas.instructure.com',
        domain: new URL(baseUrl).host,
        tool_id: 'stepmark',
        privacy_level: 'public',
        settings: { text: NAME, placements: [picker] },
      },
    ],
  };
}

/** The body of a dynamic registration. */
export function clientRegistration(baseUrl: string, family: string | undefined): object {
  const { loginUrl, launchUrl, keySetUrl } = describeTool(baseUrl);
  const { host } = new URL(baseUrl);
  const isMoodle = family === 'moodle';
  const picker = { type: 'LtiDeepLinkingRequest', target_link_uri: launchUrl, label: NAME };
  return {
    application_type: 'web',
    response_types: ['id_token'],
    grant_types: ['client_credentials', 'implicit'],
    token_endpoint_auth_method: 'private_key_jwt',
    client_name: NAME,
    initiate_login_uri: loginUrl,
    redirect_uris: [launchUrl],
    jwks_uri: keySetUrl,
    scope: Object.values(SCOPE).join(' '),
    [CLAIM.toolConfiguration]: {
      // This includes the port, or Moodle would complain that it differs from the launch URL's
      // domain.
      domain: host,
      target_link_uri: launchUrl,
      description: DESCRIPTION,
      claims: ['iss', 'sub', 'name', 'given_name', 'family_name', 'email'],
      custom_parameters: isMoodle ? HISTORY_PARAMETERS : CANVAS_PARAMETERS,
      messages: [{ ...picker, placements: [isMoodle ? 'ContentArea' : PLACEMENT] }],
      [`${CANVAS}/privacy_level`]: 'public',
    },
  };
}
