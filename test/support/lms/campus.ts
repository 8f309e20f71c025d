import type { Member } from '#courses';
import type { LmsAssignment, LmsSection, Passback, PlatformView } from '#lms';
import { Classroom, Person } from '../classroom.js';
import { Client } from '../client.js';
import { until } from '../until.js';
import { type Hint, loginFields } from './launches.js';
import type { Lms } from './lms.js';
import type { Course, Link, User } from './model.js';
import { registrationUrl } from './registration.js';
import { type Stop, Visitor } from './visitor.js';

/** The course that a page or a redirect leads into. */
export function courseIdIn({ url, html }: Stop): string {
  return /courses\/([\w-]+)/.exec(url + html)?.[1] ?? '';
}

export async function invite(administrator: Client): Promise<string> {
  return (await administrator.ok<{ url: string }>('POST', '/lms/invitations')).url;
}

/** An LMS that has registered Stepmark, with one course and its teacher. */
export class Campus {
  readonly course: Course;
  readonly teacher: User;
  /** Set by `linkByCode`. */
  room!: Classroom;

  constructor(
    readonly administrator: Client,
    readonly lms: Lms,
  ) {
    this.course = lms.addCourse('Algorithms');
    this.teacher = lms.enrol(this.course, 'teacher');
  }

  static async connect(administrator: Client, lms: Lms): Promise<Campus> {
    const page = await new Visitor().go(registrationUrl(lms, await invite(administrator)));
    if (page.status !== 200) throw new Error(page.text);
    return new Campus(administrator, lms);
  }

  async platform(): Promise<PlatformView> {
    const platforms = await this.administrator.all<PlatformView>('/lms/platforms');
    return platforms.filter(({ clientId }) => clientId === this.lms.installed.clientId)[0];
  }

  launch(hint: Partial<Hint>, visitor = new Visitor()): Promise<Stop> {
    const fields = loginFields(this.lms, { course: this.course, user: this.teacher, ...hint });
    return visitor.go(this.lms.installed.loginUrl, fields);
  }

  /** Someone who has launched, with the session that it gave them. */
  async enter(hint: Partial<Hint>): Promise<Person> {
    const { session, text } = await this.launch(hint);
    if (!session) throw new Error(`The launch ended at: ${text}`);
    const { id } = await new Client(this.administrator.url, session).ok<{ id: string }>(
      'GET',
      '/me',
    );
    return new Person(this.administrator.url, session, id);
  }

  /** Fills in one of the forms of the teacher's first launch from `course`. */
  async setUp(
    fields: Record<string, string>,
    course = this.course,
    user = this.teacher,
  ): Promise<Stop> {
    return new Visitor().submit(await this.launch({ course, user }), fields);
  }

  async linked(): Promise<this> {
    await this.linkByCode(await Classroom.open(this.administrator));
    return this;
  }

  async linkByCode(room: Classroom, maker = this.administrator): Promise<Stop> {
    this.room = room;
    const { code } = await maker.ok<{ code: string }>('POST', `/courses/${room.id}/lms/link-codes`);
    return this.setUp({ action: 'code', code });
  }

  /** Picks another set in the settings of an activity. */
  async repoint(link: Link, setId: string): Promise<void> {
    this.course.editedLinkId = link.id;
    await this.deepLink(setId);
    this.course.editedLinkId = undefined;
  }

  async deepLink(setId: string, course = this.course): Promise<Link> {
    const picker = await this.launch({ course });
    const { text } = await new Visitor().submit(picker, { action: 'choose', set: setId });
    if (!text.includes('Added 1')) throw new Error(text);
    return course.links[course.links.length - 1];
  }

  /** A published set with its link and column, and one student who has opened it. */
  async homework(set: object = {}) {
    const setId = await this.room.published(set);
    const link = await this.deepLink(setId);
    const column = this.course.columns[this.course.columns.length - 1];
    return { setId, link, column, ...(await this.student(link, setId)) };
  }

  async student(link: Link, setId: string, course = this.course) {
    const user = this.lms.enrol(course, 'student');
    const student = await this.enter({ course, user, link });
    return { user, student, variantId: (await student.firstVariant(setId)).id };
  }

  sections(): Promise<LmsSection[]> {
    return this.administrator.all(`/courses/${this.room.id}/lms/sections`);
  }

  async assignmentPath(setId: string): Promise<string> {
    const all = (await this.sections()).flatMap(({ assignments }) => assignments);
    return `/courses/${this.room.id}/lms/assignments/${all.find(({ set }) => set?.id === setId)?.id}`;
  }

  /** Waits until the instructor sees this status for a student, with a reason like this one. */
  async status(
    setId: string,
    { id }: { id: string },
    status: string,
    reason?: RegExp,
  ): Promise<Passback> {
    const path = `${await this.assignmentPath(setId)}/scores`;
    return until(`a score to be ${status}`, async () =>
      (await this.administrator.all<Passback>(path)).find(
        (row) => row.id === id && row.status === status && (reason?.test(row.reason ?? '') ?? true),
      ),
    );
  }

  /** Asks for a sync of a section, and waits for it to succeed or fail. */
  async sync(index = 0): Promise<LmsSection['roster']> {
    const { id } = (await this.sections())[index];
    await this.administrator.ok('POST', `/courses/${this.room.id}/lms/sections/${id}/sync`);
    return until('the roster', async () => {
      const { roster } = (await this.sections())[index];
      return roster.status !== 'syncing' && roster;
    });
  }

  /** Has the first section's columns read, and gives that section once nothing is left to do. */
  async check(): Promise<LmsSection> {
    const { id } = (await this.sections())[0];
    await this.administrator.ok('POST', `/courses/${this.room.id}/lms/sections/${id}/check`);
    return until('the check', async () => {
      const [section] = await this.sections();
      return (
        !section.checking && section.assignments.every(({ counts }) => !counts.pending) && section
      );
    });
  }

  /** Waits for an assignment to have this warning, and gives the warning with the assignment. */
  warning(code: string, isMeant: (assignment: LmsAssignment) => boolean = () => true) {
    return until(`the warning ${code}`, async () => {
      const all = (await this.sections()).flatMap(({ assignments }) => assignments);
      for (const assignment of all.filter(isMeant)) {
        const warning = assignment.warnings.find((one) => one.code === code);
        if (warning) return { ...warning, assignment };
      }
    });
  }

  async resolve(code: string, action: string, given: { id?: string; studentId?: string } = {}) {
    const { assignment } = await this.warning(code, ({ id }) => id === (given.id ?? id));
    const path = `/courses/${this.room.id}/lms/assignments/${assignment.id}/resolve`;
    await this.administrator.ok('POST', path, {
      warning: code,
      action,
      studentId: given.studentId,
    });
  }

  members(query = ''): Promise<Member[]> {
    return this.administrator.all(`/courses/${this.room.id}/members${query}`);
  }
}
