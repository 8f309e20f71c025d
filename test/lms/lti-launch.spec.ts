import { beforeAll, describe, expect, test } from '@jest/globals';
import type { SignJWT } from 'jose';
import { Client } from '../support/client.js';
import { type Campus, courseIdIn } from '../support/lms/campus.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { type Hint, loginFields } from '../support/lms/launches.js';
import { newKey } from '../support/lms/lms.js';
import { DL, LIS, LTI, type Link, MODES } from '../support/lms/model.js';
import { type Stop, Visitor, attribute, hiddenFields } from '../support/lms/visitor.js';

const { site, connect, linked } = sharedCampus();

const seconds = (offset: number) => Math.floor(Date.now() / 1000) + offset;
const STRANGER = newKey();
const forged = (token: SignJWT, kid: string) =>
  token.setProtectedHeader({ alg: 'RS256', kid }).sign(STRANGER.privateKey);

function expectRefused(page: Stop, code: string): void {
  expect(page.text).toContain(`quote ${code} `);
  expect(page.status).toBeGreaterThanOrEqual(400);
  expect(page.session).toBeUndefined();
}

describe.each(MODES)('%s', (mode) => {
  let campus: Campus;
  let link: Link;
  let setId: string;
  beforeAll(async () => {
    campus = await linked(mode);
    ({ link, setId } = await campus.homework());
  });
  const asStudent = (hint: Partial<Hint> = {}): Hint => {
    const { course, lms } = campus;
    return { course, link, user: lms.enrol(course, 'student'), ...hint };
  };
  const identityOf = ({ session }: Stop) =>
    new Client(campus.administrator.url, session).ok('GET', '/me');

  test('a student lands on their set with no sign-up, and is the same member the next time', async () => {
    const hint = asStudent();
    const first = await campus.launch(hint);
    expect(new URL(first.url).pathname).toBe(`/courses/${campus.room.id}/sets/${setId}`);
    const { name, email } = hint.user;
    const identity = await identityOf(first);
    expect(identity).toMatchObject({ role: 'student', name, email, section: 'Algorithms' });

    hint.user.name = 'A New Name';
    expect(await identityOf(await campus.launch(hint))).toEqual({
      ...identity!,
      name: 'A New Name',
    });
  });

  test('a login may come by GET, and without a client id', async () => {
    const query = new URLSearchParams(loginFields(campus.lms, asStudent()));
    query.delete('client_id');
    expect(
      (await new Visitor().go(`${campus.lms.installed.loginUrl}?${query}`)).session,
    ).toBeDefined();
  });

  const unsigned = async (token: SignJWT) => {
    const [, payload] = (await forged(token, '')).split('.');
    return `${Buffer.from('{"alg":"none"}').toString('base64url')}.${payload}.`;
  };
  const withPublicKeyAsSecret = (token: SignJWT) => {
    const [{ kid, publicKey }] = campus.lms.keys;
    const secret = Buffer.from(publicKey.export({ type: 'spki', format: 'pem' }));
    return token.setProtectedHeader({ alg: 'HS256', kid }).sign(secret);
  };
  test.each<[string, Partial<Hint>, string]>([
    ['signed by a stranger', { sign: forged }, 'bad-signature'],
    ['unsigned', { sign: unsigned }, 'bad-signature'],
    ['signed with the public key', { sign: withPublicKeyAsSecret }, 'bad-signature'],
    ['not a token', { sign: () => Promise.resolve('x') }, 'bad-signature'],
    ['expired', { claims: { iat: seconds(-600), exp: seconds(-120) } }, 'bad-exp'],
    ['without an end', { claims: { exp: undefined } }, 'bad-exp'],
    ['from the future', { claims: { iat: seconds(1800), exp: seconds(3600) } }, 'bad-iat'],
    ['not valid yet', { claims: { nbf: seconds(1800) } }, 'bad-nbf'],
    ['for another audience', { claims: { aud: 'other' } }, 'bad-aud'],
    ['for another party', { claims: { azp: 'other' } }, 'bad-azp'],
    ['from another issuer', { claims: { iss: 'https://lms.example.edu' } }, 'bad-iss'],
    ['with another nonce', { claims: { nonce: 'other' } }, 'bad-nonce'],
    ['of another version', { claims: { [`${LTI}version`]: '1.1' } }, 'bad-claim'],
    ['of another type', { claims: { [`${LTI}message_type`]: 'LtiStartProctoring' } }, 'bad-claim'],
    ['without a link', { claims: { [`${LTI}resource_link`]: undefined } }, 'bad-claim'],
    ['without a deployment', { claims: { [`${LTI}deployment_id`]: undefined } }, 'bad-claim'],
    ['by an anonymous visitor', { claims: { sub: undefined } }, 'anonymous'],
    ['outside a course', { claims: { [`${LTI}context`]: undefined } }, 'no-context'],
    ['by an observer', { claims: { [`${LTI}roles`]: [`${LIS}membership#Mentor`] } }, 'no-role'],
    [
      'by an administrator',
      { claims: { [`${LTI}roles`]: [`${LIS}system/person#Administrator`] } },
      'no-role',
    ],
    ['for deep linking, by a student', { link: undefined }, 'not-staff'],
  ])('a launch that is %s gets nobody in', async (_, hint, code) => {
    // A roster sync may end sessions meanwhile, so this looks for new ones and does not count them.
    const sessions = () => site.sql('SELECT id FROM tokens');
    const before = await sessions();
    expectRefused(await campus.launch(asStudent(hint)), code);
    expect(before).toEqual(expect.arrayContaining(await sessions()));
  });

  test('clocks may differ a little, the audience may be a list, and ids may be numbers', async () => {
    const aud = [campus.lms.installed.clientId];
    const claims = { aud, iat: seconds(40), nbf: seconds(40), exp: seconds(100), sub: 7 };
    expect((await campus.launch(asStudent({ claims }))).session).toBeDefined();
  });

  async function stoppedBeforeLaunch(): Promise<{ visitor: Visitor; form: Stop }> {
    const visitor = Object.assign(new Visitor(), { stopsBefore: '/lti/launch' });
    return { visitor, form: await campus.launch(asStudent(), visitor) };
  }

  test('a launch works once, even if it is sent five times at once', async () => {
    const { visitor, form } = await stoppedBeforeLaunch();
    const pages = await Promise.all([1, 2, 3, 4, 5].map(() => visitor.submit(form)));
    expect(pages.filter(({ session }) => session)).toHaveLength(1);
    expectRefused(await visitor.submit(form), 'stale-launch');

    const fresh = await stoppedBeforeLaunch();
    const { id_token } = hiddenFields(form);
    expectRefused(await fresh.visitor.submit(fresh.form, { id_token }), 'bad-nonce');
  });

  test("a launch does not work in another browser, or after its login's time", async () => {
    expectRefused(await new Visitor().submit((await stoppedBeforeLaunch()).form), 'other-browser');
    const { visitor, form } = await stoppedBeforeLaunch();
    await site.sql(`UPDATE lti_logins SET expires_at = expires_at - interval '11 minutes'`);
    expectRefused(await visitor.submit(form), 'stale-launch');
  });

  test("the LMS's own refusal is shown as text", async () => {
    const fields = { error: 'login_required', error_description: '<script>x</script>', state: 'x' };
    const page = await new Visitor().go(campus.lms.installed.launchUrl, fields);
    expectRefused(page, 'lms-error');
    expect(page.text).toContain('login_required: <script>x</script>');
    expect(page.html).not.toContain('<script>x');
  });

  test.each([
    [[`${LIS}membership#Learner`, `${LIS}institution/person#Instructor`], 'student'],
    [[`${LIS}membership#Learner`, `${LIS}institution/person#Administrator`], 'student'],
    [[`${LIS}membership#Learner`, `${LIS}membership/Learner#Instructor`], 'student'],
    [
      [`${LIS}membership#Learner`, 'http://purl.imsglobal.org/vocab/lti/system/person#TestUser'],
      'student',
    ],
    [[`${LIS}membership#Instructor`, `${LIS}membership/Instructor#TeachingAssistant`], 'assistant'],
    [[`${LIS}membership#Instructor`, `${LIS}membership/Instructor#Grader`], 'assistant'],
    [[`${LIS}membership#Instructor`, `${LIS}institution/person#Student`], 'instructor'],
  ])('the roles %j make a %s', async (roles, role) => {
    const page = await campus.launch(asStudent({ claims: { [`${LTI}roles`]: roles } }));
    expect(await identityOf(page)).toMatchObject({ role });
  });

  test("a learner gets no staff rights: not as a former teacher, by a teacher's email, or once promoted", async () => {
    const { teacher, room, administrator } = campus;
    const switched = await campus.enter({ link, user: { ...teacher, role: 'student' } });
    expect(await switched.ok('GET', '/me')).toMatchObject({ role: 'student' });
    expect((await switched.get(`/courses/${room.id}/gradebook`)).status).toBe(404);
    expect(await identityOf(await campus.launch({ link }))).toMatchObject({ role: 'instructor' });

    const hint = asStudent();
    Object.assign(hint.user, { email: teacher.email, name: teacher.name });
    const { id } = await campus.enter(hint);
    await administrator.ok('PATCH', `/courses/${room.id}/members/${id}`, { role: 'assistant' });
    expect(await identityOf(await campus.launch(hint))).toMatchObject({ role: 'student' });
  });

  test('an instructor who becomes an assistant in the LMS loses their earlier session', async () => {
    const user = campus.lms.enrol(campus.course, 'teacher');
    const before = await campus.enter({ link, user });
    const claims = { [`${LTI}roles`]: [`${LIS}membership/Instructor#TeachingAssistant`] };
    expect(await identityOf(await campus.launch({ link, user, claims }))).toMatchObject({
      id: before.id,
      role: 'assistant',
    });
    expect((await before.get('/me')).status).toBe(401);
  });

  test('a user whom the LMS does not name still gets in', async () => {
    const claims = { name: undefined, email: null, [`${LTI}custom`]: [] };
    const page = await campus.launch(asStudent({ claims }));
    expect(await identityOf(page)).toMatchObject({
      name: expect.stringMatching(/^LMS user/),
      email: '',
      login: null,
    });
    expect(page.url).toContain(setId);
  });

  test('a URL that a student makes up leads nowhere outside the course, and binds no column', async () => {
    const other = await campus.room.published({ title: 'Easier' });
    const { launchUrl } = campus.lms.installed;
    const visit = (id: string, url: string) =>
      campus.launch(asStudent({ link: { ...link, id, url, custom: {} } }));
    const foreign = await visit('navigation', `https://elsewhere.example.edu/?set=${other}`);
    expect(foreign.url).toBe(`${campus.administrator.url}/courses/${campus.room.id}`);
    expect((await visit(link.id, `${launchUrl}?set=${other}`)).url).toContain(setId);
    expect((await campus.sections())[0].assignments).toMatchObject([{ set: { id: setId } }]);
  });

  test("the LMS's new key is fetched at once, and unknown ones no more often than that", async () => {
    const { lms } = campus;
    lms.keys.unshift(newKey());
    expect((await campus.launch(asStudent())).session).toBeDefined();
    const fetches = () => lms.calls.filter(({ url }) => url.href === lms.endpoint('keys')).length;
    const before = fetches();
    const sign = (token: SignJWT) => forged(token, 'unknown');
    for (let tries = 0; tries < 5; tries++)
      expectRefused(await campus.launch(asStudent({ sign })), 'bad-signature');
    expect(fetches() - before).toBeLessThan(2);
  });

  test('a designer can add a link and nothing more; a picker can be cancelled', async () => {
    const claims = { [`${LTI}roles`]: [`${LIS}membership#ContentDeveloper`] };
    const picker = await campus.launch(asStudent({ link: undefined, claims }));
    expect(picker.html).not.toContain('#session');
    expect((await new Visitor().submit(picker, { action: 'cancel', set: setId })).text).toContain(
      'Added 0',
    );
    expectRefused(await campus.launch(asStudent({ claims })), 'no-role');
    const settings = {
      deep_link_return_url: 'javascript:alert(1)',
      accept_types: ['ltiResourceLink'],
    };
    expectRefused(
      await campus.launch({ claims: { [`${DL}deep_linking_settings`]: settings } }),
      'bad-claim',
    );
  });

  test("the first launch: students wait, and the instructor's creates the course", async () => {
    const fresh = await connect(mode);
    const { lms, course } = fresh;
    const hint = { link: lms.addLink(course), user: lms.enrol(course, 'student') };
    expect((await fresh.launch(hint)).text).toContain('has not set Stepmark up');

    const offer = await fresh.launch({ link: hint.link });
    const form = { action: 'create', name: '<b>Greedy</b>', timeZone: 'Europe/Berlin' };
    expect((await new Visitor().submit(offer, { ...form, timeZone: 'Nowhere' })).text).toContain(
      'timeZone',
    );
    const [one, two] = await Promise.all([1, 2].map(() => new Visitor().submit(offer, form)));
    expect(courseIdIn(one)).toBe(courseIdIn(two));
    expect(await new Client(fresh.administrator.url, one.session).all('/courses')).toMatchObject([
      { name: '<b>Greedy</b>', timeZone: 'Europe/Berlin', role: 'instructor' },
    ]);
    expect(courseIdIn(await fresh.launch(hint))).toBe(courseIdIn(one));
  });
});

test("without cookies, only the proof from Canvas's window finishes a launch", async () => {
  const campus = await linked('canvas');
  const { lms, course } = campus;
  const reach = async () => {
    const hint = { course, user: lms.enrol(course, 'student'), link: lms.addLink(course) };
    const body = new URLSearchParams(loginFields(lms, hint));
    const login = {
      html: await (await fetch(lms.installed.loginUrl, { method: 'POST', body })).text(),
    } as Stop;
    const visitor = Object.assign(new Visitor(), { stopsBefore: 'confirm' });
    return {
      proof: attribute(login, 'data-value'),
      form: await visitor.go(attribute(login, 'data-next')),
    };
  };
  const { proof, form } = await reach();
  const visitor = new Visitor();
  const choose = form.url.replace('launch', 'choose');
  expectRefused(
    await visitor.go(choose, { ...hiddenFields(form), action: 'refresh' }),
    'stale-launch',
  );
  expectRefused(
    await visitor.submit(form, { proof }, { 'sec-fetch-site': 'cross-site' }),
    'cross-site',
  );
  expect((await visitor.submit(form, { proof })).session).toBeDefined();
  expectRefused(await visitor.submit(form, { proof }), 'stale-launch');
  expectRefused(await visitor.submit((await reach()).form, { proof }), 'other-browser');
});
