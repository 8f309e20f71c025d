const SPEC = 'https://purl.imsglobal.org/spec';

export const CLAIM = {
  messageType: `${SPEC}/lti/claim/message_type`,
  version: `${SPEC}/lti/claim/version`,
  deploymentId: `${SPEC}/lti/claim/deployment_id`,
  targetLinkUri: `${SPEC}/lti/claim/target_link_uri`,
  roles: `${SPEC}/lti/claim/roles`,
  context: `${SPEC}/lti/claim/context`,
  resourceLink: `${SPEC}/lti/claim/resource_link`,
  custom: `${SPEC}/lti/claim/custom`,
  lis: `${SPEC}/lti/claim/lis`,
  extensions: `${SPEC}/lti/claim/ext`,
  toolPlatform: `${SPEC}/lti/claim/tool_platform`,
  grades: `${SPEC}/lti-ags/claim/endpoint`,
  roster: `${SPEC}/lti-nrps/claim/namesroleservice`,
  deepLinking: `${SPEC}/lti-dl/claim/deep_linking_settings`,
  contentItems: `${SPEC}/lti-dl/claim/content_items`,
  deepLinkingData: `${SPEC}/lti-dl/claim/data`,
  toolConfiguration: `${SPEC}/lti-tool-configuration`,
  platformConfiguration: `${SPEC}/lti-platform-configuration`,
} as const;

export const SCOPE = {
  score: `${SPEC}/lti-ags/scope/score`,
  lineItems: `${SPEC}/lti-ags/scope/lineitem`,
  readLineItems: `${SPEC}/lti-ags/scope/lineitem.readonly`,
  readResults: `${SPEC}/lti-ags/scope/result.readonly`,
  readRoster: `${SPEC}/lti-nrps/scope/contextmembership.readonly`,
} as const;

export const MEDIA = {
  lineItems: 'application/vnd.ims.lis.v2.lineitemcontainer+json',
  lineItem: 'application/vnd.ims.lis.v2.lineitem+json',
  results: 'application/vnd.ims.lis.v2.resultcontainer+json',
  score: 'application/vnd.ims.lis.v1.score+json',
  roster: 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json',
} as const;

export const CANVAS = 'https://canvas.instructure.com/lti';
export const LTI_VERSION = '1.3.0';
