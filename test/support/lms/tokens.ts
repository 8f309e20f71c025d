import { createPublicKey, randomUUID } from 'node:crypto';
import {
  type JSONWebKeySet,
  type JWTPayload,
  createLocalJWKSet,
  decodeProtectedHeader,
  jwtVerify,
} from 'jose';
import type { Lms } from './lms.js';
import { type Course, type Reply, type Request, refused } from './model.js';

/** A token that the tool has signed. Canvas takes one up to 5 minutes old, and Moodle none from the future. */
export async function verifyToolToken(lms: Lms, token: string): Promise<JWTPayload> {
  const { keySetUrl, pem = '', clientId } = lms.installed;
  const options = {
    algorithms: ['RS256'],
    issuer: clientId,
    requiredClaims: ['iat', 'exp'],
    currentDate: new Date(lms.now),
  };
  if (!decodeProtectedHeader(token).kid) throw new Error('no kid');
  const keySet = keySetUrl && ((await (await fetch(keySetUrl)).json()) as JSONWebKeySet);
  if (keySet && !keySet.keys.every((key) => key.alg === 'RS256' && key.use === 'sig' && !key.d)) {
    throw new Error('bad key set');
  }
  const { payload } = keySet
    ? await jwtVerify(token, createLocalJWKSet(keySet), options)
    : await jwtVerify(token, createPublicKey(pem), options);
  const age = lms.now / 1000 - Number(payload.iat);
  if (lms.mode === 'moodle' ? age < 0 : age < -30 || age > 300) throw new Error('bad iat');
  return payload;
}

export async function grantToken(lms: Lms, { method, fields }: Request): Promise<Reply> {
  const deny = (error: string): Reply => ({ status: 400, body: { error } });
  const type = 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer';
  if (method !== 'POST' || fields.get('client_assertion_type') !== type)
    return deny('invalid_request');
  if (fields.get('grant_type') !== 'client_credentials') return deny('unsupported_grant_type');
  const claims = await verifyToolToken(lms, fields.get('client_assertion') ?? '').catch(
    () => undefined,
  );
  if (claims?.sub !== lms.installed.clientId) return deny('invalid_client');
  if (!claims.jti || lms.usedTokenIds.has(claims.jti)) return deny('invalid_request');
  lms.usedTokenIds.add(claims.jti);
  if (lms.mode === 'canvas' && claims.aud !== lms.endpoint('token')) return deny('invalid_request');

  const asked = (fields.get('scope') ?? '').split(' ');
  const granted = asked.filter((scope) => lms.installed.scopes.includes(scope));
  if (granted.length < (lms.mode === 'moodle' ? 1 : asked.length)) return deny('invalid_scope');
  const token = randomUUID();
  lms.accessTokens.set(token, granted);
  return {
    status: 200,
    body: { access_token: token, token_type: 'Bearer', expires_in: 3600, scope: granted.join(' ') },
  };
}

/** What every service checks: the token, the media type, Moodle's `type_id`, and the course. */
export function admitCall(lms: Lms, request: Request, scopes: string[], mediaType: string): Course {
  const { method, headers, url, path } = request;
  const granted = lms.accessTokens.get(headers.authorization?.replace('Bearer ', '') ?? '') ?? [];
  if (!scopes.some((scope) => granted.includes(scope)))
    throw refused(lms.mode, 401, 'Unauthorized');
  if (lms.mode === 'moodle') {
    const given = headers[method === 'GET' ? 'accept' : 'content-type'];
    if (given !== mediaType) throw refused(lms.mode, 400, 'Bad Request');
    if (url.searchParams.get('type_id') !== lms.installed.deploymentId)
      throw refused(lms.mode, 403, 'Forbidden');
  }
  const course = lms.courses.find(
    ({ id }) => /\/(?:courses|orgunit|services\.php)\/([^/]+)/.exec(path)?.[1] === id,
  );
  if (!course) throw refused(lms.mode, 404, 'Not Found');
  if (course.isConcluded) throw refused(lms.mode, 422, 'This course has concluded.');
  return course;
}

export function serviceUrl(lms: Lms, { id }: Course, rest: string): string {
  if (lms.mode === 'canvas')
    return `${lms.url}/api/lti/courses/${id}/${rest.replace('lineitems', 'line_items')}`;
  if (lms.mode === 'brightspace')
    return `${lms.url}/d2l/api/lti/ags/2.0/deployment/${lms.installed.deploymentId}/orgunit/${id}/${rest}`;
  if (lms.mode === 'blackboard')
    return `${lms.url}/learn/api/v1/lti/courses/${id}/${rest.replace('lineitems', 'lineItems')}`;
  return `${lms.url}/mod/lti/services.php/${id}/${rest}?type_id=${lms.installed.deploymentId}`;
}

/** Canvas always pages. Moodle pages only when asked to, with a header that is not well formed. */
export function page<Item>(
  lms: Lms,
  { url }: Request,
  all: Item[],
  usual: number,
): { items: Item[]; headers: Record<string, string> } {
  const size = Number(
    url.searchParams.get('limit') ?? (lms.mode === 'canvas' ? usual : all.length),
  );
  const from = Number(url.searchParams.get('from'));
  const next = new URL(url);
  next.searchParams.set('from', String(from + size));
  const curly = Buffer.from('“next”').toString('latin1');
  const link =
    lms.mode === 'canvas'
      ? `<${url.href}>; rel="current",<${next.href}>; rel="next"`
      : `<${next.href.replaceAll('&', '&amp;')}>; rel=${curly}`;
  return { items: all.slice(from, from + size), headers: from + size < all.length ? { link } : {} };
}
