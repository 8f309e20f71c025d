import { createPublicKey } from 'node:crypto';
import { expect, test } from '@jest/globals';
import { decodeProtectedHeader } from 'jose';
import type { PlatformView, Tool, ToolKey } from '#lms';
import { Classroom, RIGHT } from '../support/classroom.js';
import { Campus, invite } from '../support/lms/campus.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import type { Lms } from '../support/lms/lms.js';
import { AGS, LTI, MODES } from '../support/lms/model.js';
import { registrationUrl } from '../support/lms/registration.js';
import { Visitor, hiddenFields } from '../support/lms/visitor.js';

const { site, administrator, startLms, connect, linked } = sharedCampus();

const open = (url: string) => new Visitor().go(url);
const get = (path: string) => fetch(administrator().url + path);
const kids = async () =>
  ((await (await get('/lti/jwks')).json()) as { keys: { kid: string }[] }).keys.map(
    ({ kid }) => kid,
  );

function detailsOf(lms: Lms, clientId: string) {
  const urls = {
    authorizationUrl: lms.endpoint('authorize'),
    tokenUrl: lms.endpoint('token'),
    keySetUrl: lms.endpoint('keys'),
  };
  return { name: 'By hand', issuer: lms.issuer, clientId, ...urls };
}

test('simultaneous first requests make one key, which is stored sealed and published as JWK and PEM', async () => {
  const lists = await Promise.all([kids(), kids(), kids()]);
  expect(new Set(lists.flat()).size).toBe(1);
  const { n } = createPublicKey(await (await get('/lti/public-key.pem')).text()).export({
    format: 'jwk',
  });
  expect(await (await get('/lti/jwks')).json()).toEqual({
    keys: [{ kty: 'RSA', n, e: 'AQAB', kid: lists[0][0], alg: 'RS256', use: 'sig' }],
  });
  expect(JSON.stringify(await site.sql('SELECT * FROM lti_keys'))).not.toContain('PRIVATE KEY');
});

test.each(MODES)('%s registers by an invitation, which works once', async (mode) => {
  const lms = await startLms(mode);
  const invitation = await invite(administrator());
  expect((await open(invitation)).text).toContain('not for opening');

  lms.interfere = () => ({ status: 503 });
  expect((await open(registrationUrl(lms, invitation))).text).toMatch(/503.*still works/);
  lms.interfere = undefined;
  const pages = await Promise.all([1, 2].map(() => open(registrationUrl(lms, invitation))));
  expect(pages.map(({ status }) => status).sort()).toEqual([200, 404]);

  const campus = new Campus(administrator(), lms);
  const { deploymentId } = lms.installed;
  expect(await campus.platform()).toMatchObject({
    issuer: lms.issuer,
    enabled: true,
    tokenAudience: null,
    deploymentIds: mode === 'moodle' ? [deploymentId] : [],
  });
  await campus.launch({});
  const { text } = await campus.launch({ claims: { [`${LTI}deployment_id`]: 'another' } });
  expect(text).toContain(
    mode === 'moodle' ? 'not listed the deployment "another"' : 'Set up this course',
  );
  expect((await campus.platform()).deploymentIds).toEqual(
    mode === 'moodle' ? [deploymentId] : [deploymentId, 'another'],
  );
});

test("no call is made for an unknown, revoked or expired invitation, or for a course's link code", async () => {
  const lms = await startLms('moodle');
  const revoked = await invite(administrator());
  await administrator().ok('DELETE', '/lms/invitations');
  const expired = await invite(administrator());
  await site.sql(`UPDATE lti_codes SET expires_at = expires_at - interval '8 days'`);
  const room = await Classroom.open(administrator());
  const { code } = await administrator().ok<{ code: string }>(
    'POST',
    `/courses/${room.id}/lms/link-codes`,
  );
  for (const url of [revoked, expired, `${revoked}0`, revoked.replace(/=\w+/, `=${code}`)]) {
    expect((await open(registrationUrl(lms, url))).text).toContain('dead-invitation');
  }
  expect(lms.calls).toEqual([]);
});

test("an LMS that signs as another host waits for the administrator's approval", async () => {
  const lms = await startLms('canvas');
  lms.issuer = 'https://canvas.instructure.com';
  const campus = await Campus.connect(administrator(), lms);
  expect((await campus.launch({})).text).toContain('has yet to approve');
  const { id, caution } = await campus.platform();
  expect(caution).toContain('signs as https://canvas.instructure.com');
  await administrator().ok('PATCH', `/lms/platforms/${id}`, { enabled: true });
  expect((await campus.launch({})).text).toContain('Set up this course');
});

test('two schools with one issuer, and the same ids, share nothing', async () => {
  const first = await linked('canvas');
  const lms = await startLms('canvas');
  lms.issuer = first.lms.issuer;
  const second = await Campus.connect(administrator(), lms);
  await administrator().ok('PATCH', `/lms/platforms/${(await second.platform()).id}`, {
    enabled: true,
  });
  lms.installed.deploymentId = first.lms.installed.deploymentId;
  const { text } = await second.launch({ course: first.course, user: first.teacher });
  expect(text).toContain('Set up this course');
  expect(text).not.toContain('a course of yours');
});

test('an address that the operator has not allowed is refused, and not called', async () => {
  const lms = await startLms('moodle');
  const byName = (url: string) => url.replaceAll('127.0.0.1', 'localhost');
  const reply = await administrator().post('/lms/platforms', {
    ...detailsOf(lms, 'a'),
    tokenUrl: byName(lms.endpoint('token')),
  });
  expect(reply.body.issues).toMatchObject([
    { path: 'tokenUrl', message: expect.stringContaining('STEPMARK_OUTBOUND_ALLOW') },
  ]);

  const url = new URL(registrationUrl(lms, await invite(administrator())));
  url.searchParams.set('openid_configuration', byName(lms.endpoint('configuration')));
  expect((await open(url.href)).text).toContain('STEPMARK_OUTBOUND_ALLOW');
  expect(lms.calls).toEqual([]);
});

test("the Canvas configuration names this server's addresses", async () => {
  const { url } = administrator();
  expect(await (await get('/lti/canvas.json')).json()).toMatchObject({
    oidc_initiation_url: `${url}/lti/login`,
    target_link_uri: `${url}/lti/launch`,
    public_jwk_url: `${url}/lti/jwks`,
    scopes: expect.arrayContaining([`${AGS}scope/score`]),
    extensions: [
      {
        privacy_level: 'public',
        settings: {
          placements: [
            'assignment_selection',
            'link_selection',
            'course_assignments_menu',
            'module_index_menu_modal',
            'module_menu_modal',
          ].map((placement) => ({ placement, message_type: 'LtiDeepLinkingRequest' })),
        },
      },
    ],
  });
});

async function signingKid(campus: Campus): Promise<string | undefined> {
  const visitor = Object.assign(new Visitor(), { stopsBefore: 'a%20b' });
  const form = await visitor.submit(await campus.launch({}), { action: 'cancel' });
  expect((await visitor.submit(form)).text).toContain('Added 0');
  return decodeProtectedHeader(hiddenFields(form).JWT).kid;
}

test('a new key is published before it signs, and the old one for a week after', async () => {
  const campus = await linked('moodle');
  const skip = (days: number) =>
    site.sql(
      `UPDATE lti_keys SET active_at = active_at - $1::interval, retires_at = retires_at - $1::interval`,
      [`${days} days`],
    );
  const { items } = await administrator().ok<{ items: ToolKey[] }>('POST', '/lms/keys', {});
  expect(items.map(({ status }) => status)).toEqual(['next', 'signing']);
  const [next, old] = items.map(({ id }) => id);
  expect([await signingKid(campus), await kids()]).toEqual([old, [next, old]]);
  await skip(1);
  expect([await signingKid(campus), await kids()]).toEqual([next, [next, old]]);
  await skip(7);
  expect(await kids()).toEqual([next]);

  await administrator().ok('POST', '/lms/keys', { atOnce: true });
  expect(await kids()).toEqual([await signingKid(campus)]);
  expect(await kids()).not.toContain(next);
});

test('registered by hand with a pasted key, Moodle gets grades; removed, it launches no more', async () => {
  const lms = await startLms('moodle');
  const { loginUrl, launchUrl, publicKeyUrl } = await administrator().ok<Tool>('GET', '/lms/tool');
  lms.tool = {
    loginUrl,
    launchUrl,
    redirectUris: [launchUrl],
    clientId: 'abc',
    deploymentId: '3',
    scopes: [`${AGS}scope/score`],
    placements: [],
    custom: {},
    sharesNames: false,
    pem: await (await fetch(publicKeyUrl)).text(),
  };
  const details = { ...detailsOf(lms, 'abc'), deploymentIds: ['3'] };
  const { id } = await administrator().ok<PlatformView>('POST', '/lms/platforms', details);
  expect((await administrator().post('/lms/platforms', details)).body.code).toBe(
    'already-registered',
  );

  const campus = await new Campus(administrator(), lms).linked();
  const { student, variantId, setId, column, user } = await campus.homework();
  await student.submit(variantId, RIGHT);
  await campus.status(setId, student, 'sent');
  expect(column.results.get(user.sub)?.score).toBe(10);
  expect(await campus.sections()).toMatchObject([{ roster: { status: 'unavailable' } }]);

  await administrator().ok('DELETE', `/lms/platforms/${id}`);
  expect((await campus.launch({})).text).toContain('unknown-platform');
  expect(await campus.room.pointsOf(student)).toBe(10);
});

test('an LMS that is turned off, or whose keys cannot be read, launches nobody', async () => {
  const campus = await connect('moodle');
  campus.lms.interfere = () => ({ status: 502 });
  expect((await campus.launch({})).text).toContain("could not read the LMS's public keys");
  campus.lms.interfere = undefined;
  const offer = await campus.launch({});
  await administrator().ok('PATCH', `/lms/platforms/${(await campus.platform()).id}`, {
    enabled: false,
  });
  expect((await campus.launch({})).text).toContain('has turned off');
  expect((await new Visitor().submit(offer, { action: 'create', name: 'A' })).text).toContain(
    'stale-launch',
  );
});
