import { randomUUID } from 'node:crypto';
import { SignJWT } from 'jose';
import { columnUrl } from './grades.js';
import type { Lms } from './lms.js';
import {
  AGS,
  type Course,
  DL,
  LIS,
  LTI,
  type Link,
  NRPS,
  type Reply,
  type Request,
  type User,
  familyOf,
} from './model.js';
import { autoPost } from './pages.js';
import { repoint } from './teacher.js';
import { serviceUrl, verifyToolToken } from './tokens.js';

/** A launch that is under way. Without a link it is for deep linking. */
export interface Hint {
  course: Course;
  user: User;
  link?: Link;
  /** Where in Canvas the picker is opened. By default, in an assignment's settings. */
  placement?: string;
  /** Replace the token's own. One that is undefined is left out. */
  claims?: Record<string, unknown>;
  /** Takes the token without a header, and the id of the LMS's key. */
  sign?: (token: SignJWT, kid: string) => Promise<string>;
}

/** The fields of the form that begins a launch. */
export function loginFields(lms: Lms, hint: Hint): Record<string, string> {
  const { clientId, deploymentId, launchUrl } = lms.installed;
  const id =
    lms.mode === 'moodle' ? JSON.stringify({ launchid: `lti&${randomUUID()}` }) : randomUUID();
  lms.hints.set(id, hint);
  return {
    iss: lms.issuer,
    client_id: clientId,
    login_hint: hint.user.sub,
    lti_message_hint: id,
    target_link_uri: hint.link?.url ?? launchUrl,
    ...(lms.mode === 'moodle'
      ? { lti_deployment_id: deploymentId }
      : { deployment_id: deploymentId, lti_storage_target: 'post_message_forwarding' }),
  };
}

export async function authorize(lms: Lms, { fields }: Request): Promise<Reply> {
  const { clientId, redirectUris } = lms.installed;
  const given = Object.fromEntries(fields);
  const { redirect_uri: to, state, nonce, lti_message_hint: id } = given;
  if (!redirectUris.includes(to)) return { status: 400, body: 'Invalid redirect_uri' };
  const hint = lms.hints.get(id);
  lms.hints.delete(id);
  const expected = {
    scope: 'openid',
    response_type: 'id_token',
    response_mode: 'form_post',
    prompt: 'none',
    client_id: clientId,
    login_hint: hint?.user.sub,
  };
  if (hint?.placement && !lms.installed.placements.includes(hint.placement))
    return { status: 404, body: 'The tool is not offered here.' };
  if (!hint) return autoPost(to, { state, error: 'launch_no_longer_valid' });
  if (!nonce || Object.entries(expected).some(([name, value]) => given[name] !== value)) {
    return autoPost(to, { state, error: 'invalid_request' });
  }
  const [{ kid, privateKey }] = lms.keys;
  const token = new SignJWT({ ...claimsOf(lms, hint), nonce, ...hint.claims });
  const signed =
    hint.sign?.(token, kid) ?? token.setProtectedHeader({ alg: 'RS256', kid }).sign(privateKey);
  return autoPost(to, { state, id_token: await signed });
}

export function rolesOf({ mode }: Lms, role: User['role']): string[] {
  const inCourse = `${LIS}membership#${role === 'student' ? 'Learner' : 'Instructor'}`;
  if (mode === 'moodle') return [inCourse];
  const assistant = role === 'assistant' ? [`${LIS}membership/Instructor#TeachingAssistant`] : [];
  return [`${LIS}institution/person#Student`, inCourse, ...assistant];
}

function claimsOf(
  lms: Lms,
  { course, user, link, placement = 'assignment_selection' }: Hint,
): object {
  const { clientId, deploymentId, launchUrl, scopes, custom, sharesNames } = lms.installed;
  const isCanvas = lms.mode === 'canvas';
  // Canvas leaves a variable as it is when the link is no assignment, or has no such date.
  const dates = link?.dates?.overrides?.[user.sub] ?? link?.dates;
  const variables: Record<string, unknown> = {
    '$Context.id.history': course.history.join(','),
    ...(isCanvas && {
      '$ResourceLink.id.history': link?.history.join(','),
      '$Canvas.user.id': user.canvasId,
      '$Canvas.assignment.dueAt.iso8601': dates?.dueAt,
      '$Canvas.assignment.lockAt.iso8601': dates?.lockAt,
    }),
  };
  const [column, another] = course.columns.filter(({ linkId }) => link && linkId === link.id);
  const iat = Math.floor(lms.now / 1000);
  return {
    iss: lms.issuer,
    aud: clientId,
    sub: user.sub,
    iat,
    exp: iat + (isCanvas ? 3600 : 60),
    ...(isCanvas && { azp: clientId }),
    ...(sharesNames && { name: user.name, email: user.email }),
    [`${LTI}lis`]: {
      person_sourcedid: (sharesNames && user.studentNumber) || (isCanvas ? null : ''),
    },
    [`${LTI}version`]: '1.3.0',
    [`${LTI}message_type`]: link ? 'LtiResourceLinkRequest' : 'LtiDeepLinkingRequest',
    [`${LTI}deployment_id`]: deploymentId,
    [`${LTI}target_link_uri`]: link?.url ?? launchUrl,
    [`${LTI}roles`]: rolesOf(lms, user.role),
    [`${LTI}context`]: { id: course.id, title: course.title },
    [`${LTI}tool_platform`]: { product_family_code: familyOf(lms.mode) },
    [`${LTI}resource_link`]: link && { id: link.id, title: link.title },
    [`${LTI}custom`]: Object.fromEntries(
      Object.entries({ ...custom, ...link?.custom }).map(([name, value]) => [
        name,
        variables[value] ?? value,
      ]),
    ),
    [`${AGS}claim/endpoint`]: {
      scope: scopes.filter((scope) => scope.startsWith(AGS)),
      lineitems: serviceUrl(lms, course, 'lineitems'),
      lineitem: column && !another ? columnUrl(lms, course, column) : undefined,
    },
    [`${NRPS}claim/namesroleservice`]: scopes.some((scope) => scope.startsWith(NRPS))
      ? {
          context_memberships_url: serviceUrl(lms, course, 'memberships'),
          service_versions: ['2.0'],
        }
      : undefined,
    [`${DL}deep_linking_settings`]: link
      ? undefined
      : {
          deep_link_return_url: `${lms.url}/deep-link-return?course=${course.id}&sesskey=a%20b`,
          accept_types: ['ltiResourceLink'],
          accept_presentation_document_targets: ['iframe', 'window'],
          accept_multiple: !isCanvas || placement !== 'assignment_selection',
          data: `for ${course.id}`,
        },
  };
}

interface ContentItem extends Pick<Link, 'title' | 'url' | 'custom'> {
  type: string;
  lineItem?: { scoreMaximum: number; resourceId?: string };
}

export async function takeContentItems(lms: Lms, { url, fields }: Request): Promise<Reply> {
  const { deploymentId, launchUrl } = lms.installed;
  const course = lms.courses.find(({ id }) => id === url.searchParams.get('course'));
  const claims = await verifyToolToken(lms, fields.get('JWT') ?? '');
  const expected = {
    aud: lms.issuer,
    [`${LTI}message_type`]: 'LtiDeepLinkingResponse',
    [`${LTI}version`]: '1.3.0',
    [`${LTI}deployment_id`]: deploymentId,
    [`${DL}data`]: `for ${course?.id}`,
  };
  const isValid = Object.entries(expected).every(([name, value]) => claims[name] === value);
  if (!course || !isValid || !claims.nonce || !url.search.endsWith('sesskey=a%20b'))
    throw new Error('Bad response.');

  const items = claims[`${DL}content_items`] as ContentItem[];
  for (const { type, title, url: target, custom, lineItem } of items) {
    const { scoreMaximum, resourceId } = lineItem ?? {};
    const isOwn = type === 'ltiResourceLink' && new URL(target).host === new URL(launchUrl).host;
    const isMaximumOff =
      lms.mode === 'moodle' && scoreMaximum && (scoreMaximum % 1 || scoreMaximum > 100);
    if (
      !isOwn ||
      isMaximumOff ||
      Object.values(custom).some((value) => typeof value !== 'string')
    ) {
      throw new Error('Bad item.');
    }
    const edited = course.links.find(({ id }) => id === course.editedLinkId);
    if (edited) repoint(course, edited, { title, url: target, custom }, resourceId);
    else lms.addLink(course, { title, url: target, custom }, scoreMaximum, resourceId);
  }
  return { status: 200, body: `<h1>Added ${items.length}</h1>` };
}
