import { randomUUID } from 'node:crypto';
import { BrowserClient, PASSWORD, tokenOf } from './browser-client.js';
import type { CampusProvider } from './campus-provider.js';
import { Client } from './client.js';
import type { Campus } from './lms/campus.js';
import { Visitor } from './lms/visitor.js';
import type { MailServer } from './mail-server.js';

/**
 * Gives out one credential of every sort in a linked course. Each entry of `works` says whether its
 * credential still does. `elsewhere` is another LMS, from which the link code is tried.
 */
export async function everyCredential(
  campus: Campus,
  elsewhere: Campus,
  { smtp, provider }: { smtp: MailServer; provider: CampusProvider },
) {
  const { administrator, room, lms, course } = campus;
  const { url } = administrator;
  const member = (id: string) => `/courses/${room.id}/members/${id}`;
  const tokenFor = async (maker: Client, id: string) =>
    new Client(url, (await maker.ok('POST', `${member(id)}/tokens`)).token);
  const linkFor = async (maker: Client, id: string): Promise<string> =>
    (await maker.ok('POST', `${member(id)}/links`)).url;
  const reaches = (client: Client) => async () =>
    (await client.get(`/courses/${room.id}`)).status === 200;
  const opens = (link: string) => async () =>
    (await new Client(url).post('/links/inspect', { token: tokenOf(link) })).status === 200;

  const [owner, assistant] = [await room.invite('instructor'), await room.invite('assistant')];
  const { account } = await owner.browser.ok('GET', '/me');
  const laptop = new BrowserClient(url);
  await laptop.ok('POST', '/session', { email: owner.email, password: PASSWORD });
  const apiToken = await laptop.ok('POST', '/me/tokens', { name: 'Script' });
  const script = new Client(url, apiToken.token);
  const [studentEmail, invitedEmail] = [
    `${randomUUID()}@example.edu`,
    `${randomUUID()}@example.edu`,
  ];
  const [colleagueId, studentId] = [
    await room.addMember('instructor'),
    await room.addMember('student', studentEmail),
  ];
  const colleague = await tokenFor(laptop, colleagueId);
  const studentLink = await linkFor(laptop, studentId);
  const { code } = await laptop.ok('POST', `/courses/${room.id}/lms/link-codes`);

  const link = lms.addLink(course);
  const [learner, grader] = [lms.enrol(course, 'student'), lms.enrol(course, 'assistant')];
  lms.enrol(course, 'student');
  const teacher = await campus.enter({ link });
  const picker = await campus.launch({});

  const resetLink = await linkFor(administrator, owner.id);
  const byCampus = async (email: string) => {
    const browser = new BrowserClient(url);
    await provider.signIn(browser, email);
    return browser;
  };
  for (const id of [studentId, await room.addMember('assistant', invitedEmail)])
    await laptop.ok('POST', `${member(id)}/mail`);
  for (const email of [studentEmail, owner.email])
    await new Client(url).ok('POST', '/lost-link', { email });
  const [first, second] = [await smtp.next(studentEmail), await smtp.next(studentEmail)];
  const [mailed, lost] = first.subject?.includes('link for') ? [first, second] : [second, first];

  const works = {
    'session in use': reaches(owner.browser),
    'other session': reaches(laptop),
    'account token': reaches(script),
    'member token': reaches(await tokenFor(administrator, owner.id)),
    'reset link': opens(resetLink),
    'staff token': reaches(colleague),
    'staff token by that token': reaches(
      await tokenFor(colleague, await room.addMember('assistant')),
    ),
    'staff token by account token': reaches(await tokenFor(script, colleagueId)),
    invitation: opens(await linkFor(laptop, await room.addMember('assistant'))),
    "assistant's reset link": opens(await linkFor(laptop, assistant.id)),
    "assistant's session": reaches(assistant.browser),
    'student token': reaches(await tokenFor(laptop, studentId)),
    'student link': opens(studentLink),
    'session by student link': reaches(await BrowserClient.following(studentLink)),
    'mailed student link': opens(mailed.link),
    'session by mailed link': reaches(await BrowserClient.following(mailed.link)),
    'replacement for a lost link': opens(lost.link),
    'session by that replacement': reaches(await BrowserClient.following(lost.link)),
    'mailed invitation': opens((await smtp.next(invitedEmail)).link),
    'mailed reset link': opens((await smtp.next(owner.email)).link),
    'campus student session': reaches(await byCampus(studentEmail)),
    'campus staff session': reaches(await byCampus(owner.email)),
    'LMS teacher session': reaches(teacher),
    'LMS teacher ticket': async () =>
      (await new Visitor().submit(picker, { action: 'refresh' })).status === 200,
    'staff token by LMS teacher': reaches(await tokenFor(teacher, colleagueId)),
    'invitation by LMS teacher': opens(await linkFor(teacher, await room.addMember('assistant'))),
    'student link by LMS teacher': opens(await linkFor(teacher, await room.addMember('student'))),
    'LMS assistant session': reaches(await campus.enter({ link, user: grader })),
    'LMS student session': reaches(await campus.enter({ link, user: learner })),
    'link code': async () => {
      const section = elsewhere.lms.addCourse('Evening');
      return (await elsewhere.setUp({ action: 'code', code }, section)).status === 200;
    },
  };
  await campus.sync();
  return {
    works,
    campus,
    link,
    owner,
    laptop,
    learner,
    grader,
    apiTokenId: apiToken.id,
    paths: {
      owner: member(owner.id),
      assistant: member(assistant.id),
      colleague: member(colleagueId),
      student: member(studentId),
      teacher: member(teacher.id),
      account: `/accounts/${account.id}`,
      platform: `/lms/platforms/${(await campus.platform()).id}`,
      section: `/courses/${room.id}/lms/sections/${(await campus.sections())[0].id}`,
    },
  };
}
export type Credentials = Awaited<ReturnType<typeof everyCredential>>;
