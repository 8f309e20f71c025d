import * as z from 'zod';
import { CANVAS, CLAIM, SCOPE } from '../lti-constants.js';

const NAME = 'Stepmark';
const DESCRIPTION = 'Algorithms homework, marked row by row';

/** Where Canvas offers the picker: in an assignment's settings, and under a module's Add Item. */
const CANVAS_PLACEMENTS = ['assignment_selection', 'link_selection'];
/** The menus of the Assignments and Modules pages, which not every release of Canvas has. */
const CANVAS_MENUS = ['course_assignments_menu', 'module_index_menu_modal', 'module_menu_modal'];
/** The name that the LTI specification gives to a course's content. Only Canvas has its own. */
const STANDARD_PLACEMENT = 'ContentArea';

/**
 * Custom parameters that tell us what a course or a link was copied from. Their names are in lower
 * case, because Moodle would send any other name twice, once in lower case.
 */
const HISTORY_PARAMETERS = {
  context_history: '$Context.id.history',
  link_history: '$ResourceLink.id.history',
};
/** In a student's launch, Canvas fills these in with the dates that hold for that student. */
export const CANVAS_DATE_PARAMETERS = {
  canvas_due_at: '$Canvas.assignment.dueAt.iso8601',
  canvas_lock_at: '$Canvas.assignment.lockAt.iso8601',
};
const CANVAS_PARAMETERS = {
  ...HISTORY_PARAMETERS,
  ...CANVAS_DATE_PARAMETERS,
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
  const placements = [...CANVAS_PLACEMENTS, ...CANVAS_MENUS].map((placement) => ({
    placement,
    message_type: 'LtiDeepLinkingRequest',
    text: NAME,
    target_link_uri: launchUrl,
    selection_width: 720,
    selection_height: 600,
  }));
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
        settings: { text: NAME, placements },
      },
    ],
  };
}

/**
 * The body of a dynamic registration. `offered` has the placements that the LMS says it has, which
 * newer releases of Canvas write as URLs that end in the name.
 */
export function clientRegistration(
  baseUrl: string,
  family: string | undefined,
  offered: readonly string[],
): object {
  const { loginUrl, launchUrl, keySetUrl } = describeTool(baseUrl);
  const { host } = new URL(baseUrl);
  const isCanvas = family === 'canvas';
  const names = new Set(offered.map((placement) => placement.split('/').at(-1)));
  const placements = isCanvas
    ? [...CANVAS_PLACEMENTS, ...CANVAS_MENUS.filter((menu) => names.has(menu))]
    : [STANDARD_PLACEMENT];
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
      custom_parameters: isCanvas ? CANVAS_PARAMETERS : HISTORY_PARAMETERS,
      messages: [{ ...picker, placements }],
      [`${CANVAS}/privacy_level`]: 'public',
    },
  };
}
