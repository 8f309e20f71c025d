import { randomUUID } from 'node:crypto';
import type { ProblemSetView, Variant } from '#courses';
import type { Gradebook, Result } from '#grading';
import { BrowserClient, PASSWORD } from './browser-client.js';
import { Client, type ProblemDetails, type Reply } from './client.js';
import { until } from './until.js';

/** On a busy machine, hundreds would wait too long for a database connection, and get 503. */
const STUDENTS_AT_ONCE = 40;

export const SMALL_PROBLEM = { kind: 'huffman-table', weights: [7, 1, 3, 1] };

/** A table for `SMALL_PROBLEM`, which is right when its totals are 2, 7 and 19. */
export function table(...totals: [number, number, number]) {
  return { rows: ['7 3 2', '7 5', '12'].map((weights, row) => ({ weights, total: totals[row] })) };
}
export const RIGHT = table(2, 7, 19);
export const ONE_SLIP = table(2, 8, 20);

export class Person extends Client {
  constructor(
    url: string,
    token: string,
    readonly id: string,
  ) {
    super(url, token);
  }

  async firstVariant(setId: string): Promise<Variant> {
    const [variant] = await this.all<Variant>(`/problem-sets/${setId}/variants`);
    if (!variant) throw new Error('This set has no variants.');
    return variant;
  }

  submit<Body = Result>(variantId: string, answer: unknown, key?: string): Promise<Reply<Body>> {
    return this.post(
      `/variants/${variantId}/submissions`,
      answer,
      key ? { 'idempotency-key': key } : {},
    );
  }

  refused(variantId: string, answer: unknown, key?: string): Promise<Reply<ProblemDetails>> {
    return this.submit(variantId, answer, key);
  }
}

/** A course, set up through the API alone. */
export class Classroom {
  private members = 0;

  private constructor(
    readonly administrator: Client,
    readonly id: string,
  ) {}

  static async open(administrator: Client): Promise<Classroom> {
    const course = { name: 'Algorithms', timeZone: 'Europe/Berlin' };
    const { id } = await administrator.ok<{ id: string }>('POST', '/courses', course);
    return new Classroom(administrator, id);
  }

  async add(role = 'student'): Promise<Person> {
    const id = await this.addMember(role);
    const path = `/courses/${this.id}/members/${id}/tokens`;
    const { token } = await this.administrator.ok<{ token: string }>('POST', path);
    return new Person(this.administrator.url, token, id);
  }

  /** Someone on the staff who has accepted an invitation, and so has an account. */
  async invite(role: string, email = `${randomUUID()}@example.edu`) {
    const id = await this.addMember(role, email);
    const browser = await BrowserClient.following(await this.linkFor(id), { password: PASSWORD });
    return { id, email, browser };
  }

  async linkFor(memberId: string): Promise<string> {
    const path = `/courses/${this.id}/members/${memberId}/links`;
    return (await this.administrator.ok<{ url: string }>('POST', path)).url;
  }

  /** A student's points in the gradebook, over all sets. */
  async pointsOf({ id }: { id: string }): Promise<number | undefined> {
    const { students } = await this.administrator.ok<Gradebook>(
      'GET',
      `/courses/${this.id}/gradebook`,
    );
    return students.find((student) => student.id === id)?.points;
  }

  async addStudents(count: number): Promise<string[]> {
    const ids: string[] = [];
    while (ids.length < count) {
      const length = Math.min(count - ids.length, STUDENTS_AT_ONCE);
      ids.push(...(await Promise.all(Array.from({ length }, () => this.addMember('student')))));
    }
    return ids;
  }

  async draft(given: object = {}): Promise<string> {
    const set = {
      title: 'Homework 1',
      problems: [{ problem: SMALL_PROBLEM, points: 10 }],
      ...given,
    };
    const path = `/courses/${this.id}/problem-sets`;
    return (await this.administrator.ok<{ id: string }>('POST', path, set)).id;
  }

  /** Asks for publishing, and waits for it to succeed or fail. */
  async publish(setId: string): Promise<ProblemSetView> {
    await this.administrator.ok('POST', `/problem-sets/${setId}/publish`);
    return this.outcome(setId);
  }

  outcome(setId: string): Promise<ProblemSetView> {
    return until('publishing to end', async () => {
      const set = await this.administrator.ok<ProblemSetView>('GET', `/problem-sets/${setId}`);
      return set.status !== 'preparing' && set;
    });
  }

  async published(given: object = {}): Promise<string> {
    const { id, failure } = await this.publish(await this.draft(given));
    if (failure !== null) throw new Error(failure);
    return id;
  }

  async addMember(role: string, email?: string): Promise<string> {
    const number = ++this.members;
    const member = {
      name: `Member ${number}`,
      email: email ?? `member${number}@example.edu`,
      role,
    };
    const path = `/courses/${this.id}/members`;
    return (await this.administrator.ok<{ id: string }>('POST', path, member)).id;
  }
}

/** A new course with one student, who has one problem to answer. */
export async function homework(administrator: Client, set: object = {}) {
  const room = await Classroom.open(administrator);
  const student = await room.add();
  const setId = await room.published(set);
  return { room, student, setId, variantId: (await student.firstVariant(setId)).id };
}
