import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { AuditService, type Caller, differences } from '#accounts';
import {
  Database,
  type Page,
  type PageQuery,
  type ProblemSet,
  RequestError,
  type Transaction,
  notFound,
  pageArguments,
  toPage,
} from '#platform';
import { CourseService } from '../course.service.js';
import { applyTerms } from '../scores/apply-terms.js';
import { checkPolicy } from '../terms/check-policy.js';
import { readCourseTimes } from '../terms/course-time.js';
import { checkProblems } from './check-problems.js';
import type {
  NewSet,
  ProblemChanges,
  ProblemSetView,
  SetChanges,
  SetSummary,
} from './problem-set.schemas.js';
import { contentOf } from './ready-made.js';
import { outlineOf, summarise, viewSet } from './set-views.js';
import { type StoredSet, changeSet, findSet, setsVisibleTo, updateSet } from './stored-set.js';

@Injectable()
export class ProblemSetService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly audit: AuditService,
  ) {}

  async create(caller: Caller, courseId: string, given: NewSet): Promise<ProblemSetView> {
    const { timeZone } = await this.courses.get(caller, courseId);
    const { title, problems } = contentOf(given);
    const { feedback = 'every-row', carriedCredit = 1 } = given;
    const data = {
      ...columnsOf(given, timeZone),
      courseId,
      title,
      feedback,
      carriedCredit,
      secret: randomBytes(32).toString('base64url'),
      problems: { createMany: { data: await checkProblems(problems) } },
    };
    const id = await this.database.$transaction(async (transaction) => {
      const set = await transaction.problemSet.create({ data });
      checkPolicy(set);
      await this.record(transaction, caller, set, 'created');
      return set.id;
    });
    return this.get(caller, id);
  }

  async list(caller: Caller, courseId: string, query: PageQuery): Promise<Page<SetSummary>> {
    await this.courses.get(caller, courseId);
    const page = pageArguments(query, { ...setsVisibleTo(caller), courseId });
    return toPage(query, (await this.database.problemSet.findMany(page)).map(summarise));
  }

  async get(caller: Caller, id: string): Promise<ProblemSetView> {
    return viewSet(this.database, caller, await findSet(this.database, caller, id));
  }

  /** What decides a problem or its marks is fixed from publishing on. The rest can always change. */
  async edit(caller: Caller, id: string, given: SetChanges): Promise<ProblemSetView> {
    await findSet(this.database, caller, id);
    const checked = given.problems && (await checkProblems(given.problems));

    await changeSet(this.database, caller, id, async (transaction, before) => {
      if (checked) {
        assertUnpublished(before, 'its problems cannot be replaced. Drop one, or copy the set');
        await removeVariants(transaction, id);
        await transaction.setProblem.deleteMany({ where: { setId: id } });
      }
      const set = await updateSet(transaction, id, {
        ...columnsOf(given, before.course.timeZone),
        ...(checked && { ...DRAFT, problems: { createMany: { data: checked } } }),
      });
      const changes = differences(summarise(before), summarise(set));
      if (changes.carriedCredit)
        assertUnpublished(before, 'only a regrade can change carriedCredit');
      if (changes.practice) assertUnpublished(before, 'it cannot turn into or out of practice');
      checkPolicy(set);
      if (TERMS.some((key) => changes[key])) await applyTerms(transaction, set);
      await this.record(transaction, caller, set, 'edited', {
        changes,
        ...(checked && { problems: checked.length }),
      });
    });
    return this.get(caller, id);
  }

  /** Changes what a problem counts for. What the student was asked stays as it is. */
  async editProblem(
    caller: Caller,
    id: string,
    position: number,
    { points, dropped }: ProblemChanges,
  ): Promise<ProblemSetView> {
    await changeSet(this.database, caller, id, async (transaction, set) => {
      const before = set.problems.find((problem) => problem.position === position);
      if (!before) throw notFound();
      const after = await transaction.setProblem.update({
        where: { id: before.id },
        data: { points, isDropped: dropped },
      });
      await applyTerms(transaction, set);
      const changes = differences(outlineOf(before), outlineOf(after));
      await this.record(transaction, caller, set, 'problem_edited', { position, changes });
    });
    return this.get(caller, id);
  }

  /** Makes a draft of the set again, which is safe only while no student knows its problems. */
  async unpublish(caller: Caller, id: string): Promise<ProblemSetView> {
    await changeSet(this.database, caller, id, async (transaction, set) => {
      if (set.status === 'draft') return;
      if (
        set.isSeen ||
        (await transaction.setGrade.count({ where: { setId: id, version: { gt: 0 } } })) > 0
      ) {
        throw new RequestError(
          'conflict',
          'already-seen',
          'A student has opened this set or has a grade for it. Drop a problem, or copy the set.',
        );
      }
      await removeVariants(transaction, id);
      await updateSet(transaction, id, DRAFT);
      await this.record(transaction, caller, set, 'unpublished');
    });
    return this.get(caller, id);
  }

  async remove(caller: Caller, id: string): Promise<void> {
    await changeSet(this.database, caller, id, async (transaction, set) => {
      assertUnpublished(set, 'it cannot be deleted');
      await removeVariants(transaction, id);
      await transaction.setProblem.deleteMany({ where: { setId: id } });
      await transaction.problemSet.delete({ where: { id } });
      await this.record(transaction, caller, set, 'deleted');
    });
  }

  private record(
    transaction: Transaction,
    caller: Caller,
    { id, courseId, title }: ProblemSet,
    verb: string,
    details?: object,
  ): Promise<void> {
    return this.audit.record(transaction, caller, {
      courseId,
      action: `problem_set.${verb}`,
      subjectId: id,
      details: { set: title, ...details },
    });
  }
}

const DRAFT = { status: 'draft', failure: null, preparedThrough: null } as const;

/** These decide whether an answer is taken, and what it counts for. */
const TERMS = [
  ...(['opensAt', 'dueAt', 'closesAt', 'solutionsAt'] as const),
  ...(['lateCredit', 'maxAttempts', 'scoring'] as const),
];

function columnsOf(given: SetChanges, timeZone: string): Partial<ProblemSet> {
  const { title, maxAttempts, scoring, feedback, carriedCredit, lateCredit } = given;
  const { opensAt, dueAt, closesAt, solutionsAt } = given;
  return {
    title,
    maxAttempts,
    scoring,
    feedback,
    carriedCredit,
    isPractice: given.practice,
    ...readCourseTimes({ opensAt, dueAt, closesAt, solutionsAt }, timeZone),
    lateCredit: lateCredit && JSON.stringify(lateCredit),
  };
}

function assertUnpublished({ status }: StoredSet, consequence: string): void {
  if (status === 'draft' || status === 'failed') return;
  throw new RequestError('conflict', 'not-a-draft', `This set is ${status}, so ${consequence}.`);
}

/** Only for variants that no student has seen, as a failed publish leaves them. */
async function removeVariants(transaction: Transaction, setId: string): Promise<void> {
  await transaction.setGrade.deleteMany({ where: { setId } });
  await transaction.variant.deleteMany({ where: { setProblem: { setId } } });
}
