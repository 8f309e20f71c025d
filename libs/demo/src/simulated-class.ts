import { Injectable } from '@nestjs/common';
import type { Administrator } from '#accounts';
import {
  ProblemSetService,
  PublishRunner,
  PublishingService,
  type Variant,
  VariantService,
  openProblemSource,
} from '#courses';
import { type Random, type Solution, type Task, at, seededRandom, times } from '#engine';
import { HandInService, ReviewService, type Result } from '#grading';
import { DAY, Database, fromNow } from '#platform';
import { type DemoSet, demoSets } from './content.js';

const STUDENTS = 24;
const AUTHOR: Administrator = { role: 'administrator', name: 'Demo' };

/** Fills a course with simulated students, whose answers go through the real grader. */
@Injectable()
export class SimulatedClass {
  constructor(
    private readonly database: Database,
    private readonly sets: ProblemSetService,
    private readonly publishing: PublishingService,
    private readonly publishRunner: PublishRunner,
    private readonly variants: VariantService,
    private readonly handIns: HandInService,
    private readonly reviews: ReviewService,
  ) {}

  async fill(courseId: string): Promise<void> {
    const { past, open, practice } = demoSets();
    // Published before there are students, so that the first visitor does not wait for their variants.
    await this.publish(courseId, practice);
    await this.database.member.createMany({
      data: times(STUDENTS, (index) => ({
        courseId,
        role: 'student' as const,
        section: index % 2 ? 'B' : 'A',
        name: `Simulated student ${String(index + 1).padStart(2, '0')}`,
        email: `student${index + 1}@example.edu`,
      })),
    });
    for (const homework of [past, open]) {
      const variants = await this.publish(courseId, homework);
      await this.answer(variants, homework);
      await this.addCopiedAnswerAndReview(courseId, variants, homework.work?.to ?? 0);
    }
  }

  /** Runs the publishing batches itself, so that a visitor never has to wait for a worker. */
  private async publish(courseId: string, { set }: DemoSet): Promise<Variant[]> {
    const { id } = await this.sets.create(AUTHOR, courseId, set);
    let { status } = await this.publishing.request(AUTHOR, id);
    while (status === 'preparing') {
      await this.publishRunner.run({ setId: id });
      ({ status } = await this.sets.get(AUTHOR, id));
    }
    return (await this.variants.list(AUTHOR, id, { limit: 1000 })).items;
  }

  private async answer(variants: Variant[], { set, work }: DemoSet): Promise<void> {
    const students = [...new Set(variants.map(({ studentId }) => studentId))];
    for (const [index, studentId] of students.entries()) {
      const random = seededRandom(`${set.title} ${index}`);
      const happens = (chance: number): boolean => random.between(0, 99) < chance * 100;
      if (!work || !happens(work.share)) continue;
      const chanceOfRight = 0.1 + (0.8 * ((index * 7) % STUDENTS)) / STUDENTS;
      const day = work.from + ((work.to - work.from) * random.between(0, 100)) / 100;

      for (const variant of variants.filter((one) => one.studentId === studentId)) {
        const task = openProblemSource({ problem: variant.problem });
        for (const attempt of [0, 1]) {
          const isRight = happens(chanceOfRight + attempt * 0.2);
          // A problem may leave no room for the mistake, and the student then gets it right.
          const answer = (isRight ? undefined : withMistake(task, random)) ?? task.solve().answer;
          await this.handIn(variant, answer, day + (variant.position * 2 + attempt) / 200);
          if (isRight || happens(0.5)) break;
        }
      }
    }
  }

  /**
   * Adds a copied answer and a review request, so that the pages for both have something to show.
   */
  private async addCopiedAnswerAndReview(
    courseId: string,
    variants: Variant[],
    day: number,
  ): Promise<void> {
    const firstProblems = variants.filter(({ position }) => position === 1);
    await this.handIn(at(firstProblems, 3), solutionOf(at(firstProblems, 4)), day + 0.07);

    const own = at(firstProblems, 7);
    const right = solutionOf(own);
    const { id } = await this.handIn(
      own,
      { ...right, rows: right.rows.toSpliced(1, 1) },
      day + 0.08,
    );
    const student = { role: 'student', memberId: own.studentId, courseId, name: '' } as const;
    await this.reviews.ask(student, id, {
      message: 'I did two merges in one row. Does that have to cost a mark?',
    });
  }

  private async handIn(
    { id, studentId }: Variant,
    answer: Solution['answer'],
    day: number,
  ): Promise<Result> {
    const body = Buffer.from(JSON.stringify(answer));
    const sent = { variantId: id, studentId, body, key: null, receivedAt: fromNow(day * DAY) };
    return (await this.handIns.handIn(sent)).result;
  }
}

function solutionOf({ problem }: Variant): Solution['answer'] {
  return openProblemSource({ problem }).solve().answer;
}

/** Half of the mistakes are slips, a quarter wrong decisions, and a quarter follow a wrong rule. */
function withMistake(task: Task, random: Random): Solution['answer'] | undefined {
  const mistake = random.pick([
    'one-slip',
    'one-slip',
    'one-wrong-decision',
    'wrong-rule',
  ] as const);
  if (mistake !== 'wrong-rule') return task.simulate(mistake, random);
  const followed = task.followWrongRules(random);
  return followed.length === 0 ? undefined : random.pick(followed).answer;
}
