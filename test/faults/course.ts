import { expect } from '@jest/globals';
import type { Variant } from '#courses';
import type { Gradebook, RegradeView, Submission } from '#grading';
import { Classroom, ONE_SLIP, SMALL_PROBLEM } from '../support/classroom.js';
import { previewRegrade, settled } from '../support/regrades.js';
import { Receiver } from '../support/webhook-receiver.js';
import type { Balancer } from './balancer.js';
import { type Student, answerAt } from './load.js';

/** More than one batch, so that a fault finds a publish and a regrade partly done. */
const CLASS_SIZE = 104;
const SUBMITTING = 4;
const pointsFor = (score: number) => Math.round(score * 1000) / 100;

/** A class with one set to regrade and one that is due, and what must be true of it after any fault. */
export class Course {
  readonly submitting: Student[] = [];
  /** By id, which is the order of the batches. */
  readonly studentIds: string[] = [];
  readonly receiver: Receiver;
  private markedSetId = '';
  private dueSetId = '';
  private regrades = 0;

  private constructor(
    readonly room: Classroom,
    readonly staff: Balancer,
  ) {
    this.receiver = new Receiver(room);
  }

  static async open(staff: Balancer): Promise<Course> {
    const course = new Course(await Classroom.open(staff), staff);
    await course.enrol();
    await course.receiver.listen();
    await course.receiver.register(['grade.changed']);
    return course;
  }

  /** A publish and a regrade that wait only for the word. The regrade changes everyone's points. */
  async prepareWork() {
    const { room, staff, markedSetId } = this;
    const setId = await room.draft({ problems: [{ kind: 'huffman-table' }] });
    const carriedCredit = this.regrades++ % 2;
    const regrade = await previewRegrade(staff, markedSetId, { carriedCredit });
    const apply = `/problem-sets/${markedSetId}/regrades/${regrade.id}/apply`;
    return {
      begin: async () => {
        await staff.ok('POST', `/problem-sets/${setId}/publish`);
        await staff.ok('POST', apply, { neverLower: false });
      },
      expectFinished: () => this.expectFinished(setId, regrade),
    };
  }

  /** Requests that go through Prisma, in a transaction and outside one, as submitting does not. */
  staffRequests() {
    const { room, staff, dueSetId } = this;
    return [
      () => staff.get('/health'),
      () => staff.get(`/problem-sets/${dueSetId}`),
      () => staff.send('PATCH', `/courses/${room.id}`, { name: 'Algorithms' }),
    ];
  }

  /** What was acknowledged is stored, once, and the gradebook and the receiver agree with it. */
  async expectNothingLost(): Promise<void> {
    const { room, staff, markedSetId, dueSetId } = this;
    const marked = pointsFor(this.regrades % 2 ? 0.6667 : 0.8333);
    const points = new Map(this.studentIds.map((id) => [`${id} ${markedSetId}`, marked]));
    const changes = new Map([...points.keys()].map((key) => [key, this.regrades]));
    for (const { id, variantId, acknowledged } of this.submitting) {
      expect(acknowledged.map(({ attempt, grade }) => [attempt, grade?.score])).toEqual(
        acknowledged.map((_, index) => [index + 1, answerAt(index).score]),
      );
      const stored = await staff.all<Submission>(`/variants/${variantId}/submissions`);
      expect(stored).toMatchObject(acknowledged.map((result) => ({ ...result })));
      points.set(`${id} ${dueSetId}`, pointsFor(answerAt(acknowledged.length - 1).score));
      changes.set(`${id} ${dueSetId}`, acknowledged.length);
    }

    const { students } = await staff.ok<Gradebook>('GET', `/courses/${room.id}/gradebook`);
    const entries = students.flatMap(({ id, sets }) =>
      sets.map((entry) => [`${id} ${entry.problemSetId}`, entry.points] as const),
    );
    expect(new Map(entries.filter(([, earned]) => earned !== null))).toEqual(points);

    const events = (await this.receiver.settled()).map(({ data }) => data);
    const [told, counts] = [new Map<string, unknown>(), new Map<string, number>()];
    for (const event of events.sort((a, b) => Number(a.version) - Number(b.version))) {
      const key = `${String(event.studentId)} ${String(event.problemSetId)}`;
      told.set(key, event.points);
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    expect(told).toEqual(points);
    expect(counts).toEqual(changes);
  }

  private async expectFinished(setId: string, regrade: RegradeView): Promise<void> {
    const progress = { done: CLASS_SIZE, total: CLASS_SIZE };
    expect(await this.room.outcome(setId)).toMatchObject({ status: 'published', progress });
    expect((await this.variantsOf(setId)).map(({ studentId }) => studentId)).toEqual(
      this.studentIds,
    );
    expect(await settled(this.staff, regrade)).toMatchObject({
      status: 'applied',
      progress,
      changed: CLASS_SIZE,
      skipped: 0,
    });
  }

  private async enrol(): Promise<void> {
    const { room, staff } = this;
    const rows = Array.from({ length: CLASS_SIZE }, (_, n) => `Student ${n},s${n}@example.edu`);
    await staff.ok('POST', `/courses/${room.id}/roster`, ['Name,Email', ...rows].join('\n'));
    const members = await staff.all<{ id: string }>(`/courses/${room.id}/members?limit=1000`);
    this.studentIds.push(...members.map(({ id }) => id).sort());
    const problems = [{ problem: SMALL_PROBLEM, points: 10 }];
    this.markedSetId = await room.published({ problems });
    this.dueSetId = await room.published({ problems, scoring: 'last' });
    const due = await this.variantsOf(this.dueSetId);
    for (const [index, { id, studentId }] of (await this.variantsOf(this.markedSetId)).entries()) {
      const path = `/courses/${room.id}/members/${studentId}/tokens`;
      const client = staff.as((await staff.ok<{ token: string }>('POST', path)).token);
      await client.ok('POST', `/variants/${id}/submissions`, ONE_SLIP);
      if (index >= SUBMITTING) continue;
      this.submitting.push({ id: studentId, client, variantId: due[index].id, acknowledged: [] });
    }
  }

  private async variantsOf(setId: string): Promise<Variant[]> {
    const variants = await this.staff.all<Variant>(`/problem-sets/${setId}/variants?limit=1000`);
    return variants.sort((a, b) => (a.studentId < b.studentId ? -1 : 1));
  }
}
