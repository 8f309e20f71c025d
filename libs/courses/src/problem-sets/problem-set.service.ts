import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { AuditService, type Caller, changedFields, personOf } from '#accounts';
import { at } from '#engine';
import {
  Database,
  type Page,
  type PageQuery,
  type Prisma,
  type ProblemSet,
  RequestError,
  type SetProblem,
  type Transaction,
  notFound,
  pageArguments,
  toPage,
  ThreadPool,
} from '#platform';
import { CourseService } from '../course.service.js';
import { checkHelpPolicy } from '../help/help-policy.js';
import { applyTerms } from '../scores/apply-terms.js';
import { checkPolicy } from '../terms/check-policy.js';
import { readCourseTimes } from '../terms/course-time.js';
import { wordColumns } from '../words/own-words.js';
import { checkProblems } from './check-problems.js';
import type {
  NewSet,
  ProblemChanges,
  ProblemSetView,
  SetChanges,
  SetSummary,
} from './problem-set.schemas.js';
import { assertOwnIfDemo } from './demo-problems.js';
import { titleAndProblemsOf } from './ready-made.js';
import { CHECK_SOURCE } from './samples.work.js';
import { outlineOf, sourceOf, summariseSet, viewSet } from './set-views.js';
import { type StoredSet, changeSet, findSet, setsVisibleTo, updateSet } from './stored-set.js';

@Injectable()
export class ProblemSetService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly audit: AuditService,
    private readonly threads: ThreadPool,
  ) {}

  async create(caller: Caller, courseId: string, given: NewSet): Promise<ProblemSetView> {
    return at(await this.createAll(caller, courseId, [given]), 0);
  }

  /** Creates all of the drafts, or none. */
  async createAll(caller: Caller, courseId: string, sets: NewSet[]): Promise<ProblemSetView[]> {
    const { timeZone } = await this.courses.get(caller, courseId);
    const drafts: Prisma.ProblemSetUncheckedCreateInput[] = [];
    for (const given of sets) {
      const { title, problems } = titleAndProblemsOf(given);
      await assertOwnIfDemo(this.database, caller, given.problems ?? []);
      const { feedback = 'every-row', marking = 'decisions', carriedCredit = 1 } = given;
      drafts.push({
        ...toColumns(given, timeZone),
        courseId,
        title,
        feedback,
        marking,
        carriedCredit,
        secret: randomBytes(32).toString('base64url'),
        problems: {
          createMany: { data: await checkProblems(this.threads.for(personOf(caller)), problems) },
        },
      });
    }
    const ids: string[] = [];
    await this.database.$transaction(async (transaction) => {
      for (const data of drafts) {
        const set = await transaction.problemSet.create({ data });
        checkPolicy(set);
        checkHelpPolicy(set);
        await this.recordAudit(transaction, caller, set, 'created');
        ids.push(set.id);
      }
    });
    return Promise.all(ids.map((id) => this.get(caller, id)));
  }

  async list(caller: Caller, courseId: string, query: PageQuery): Promise<Page<SetSummary>> {
    await this.courses.get(caller, courseId);
    const page = pageArguments(query, { ...setsVisibleTo(caller), courseId });
    return toPage(query, (await this.database.problemSet.findMany(page)).map(summariseSet));
  }

  async get(caller: Caller, id: string): Promise<ProblemSetView> {
    return viewSet(this.database, caller, await findSet(this.database, caller, id));
  }

  /**
   * After publishing, the problems, `marking`, `carriedCredit` and `practice` cannot be edited,
   * because variants and grades depend on them. Everything else can, and scores are recounted if
   * the terms change.
   */
  async edit(caller: Caller, id: string, given: SetChanges): Promise<ProblemSetView> {
    await assertOwnIfDemo(this.database, caller, given.problems ?? []);
    await findSet(this.database, caller, id);
    const checked =
      given.problems && (await checkProblems(this.threads.for(personOf(caller)), given.problems));

    await changeSet(this.database, caller, id, async (transaction, before) => {
      if (checked) {
        assertUnpublished(
          before,
          'its problems cannot be replaced. Correct one, add one or drop one',
        );
        await removeVariants(transaction, id);
        await transaction.setProblem.deleteMany({ where: { setId: id } });
      }
      const set = await updateSet(transaction, id, {
        ...toColumns(given, before.course.timeZone),
        ...(checked && { ...RESET_TO_DRAFT, problems: { createMany: { data: checked } } }),
      });
      const changes = changedFields(auditedSet(before), auditedSet(set));
      for (const key of ['marking', 'carriedCredit'] as const) {
        if (changes[key]) assertUnpublished(before, `only a regrade can change ${key}`);
      }
      if (changes.practice) assertUnpublished(before, 'it cannot turn into or out of practice');
      if (changes.paperOnly) assertUnseen(before);
      if (before.isSeen && before.timeLimitMinutes === null && set.timeLimitMinutes !== null) {
        throw new RequestError(
          'conflict',
          'already-seen',
          'A student has seen the problems, so this set cannot become timed. Copy the set.',
        );
      }
      checkPolicy(set);
      checkHelpPolicy(set);
      if (TERM_SETTINGS.some((key) => changes[key])) await applyTerms(transaction, set);
      await this.recordAudit(transaction, caller, set, 'edited', {
        changes,
        ...(checked && { problems: checked.length }),
      });
    });
    return this.get(caller, id);
  }

  /** Changes a problem's points or words, or drops it. The students' variants stay as they are. */
  async editProblem(
    caller: Caller,
    id: string,
    position: number,
    { points, dropped, ...words }: ProblemChanges,
  ): Promise<ProblemSetView> {
    await changeSet(this.database, caller, id, async (transaction, set) => {
      const before = set.problems.find((problem) => problem.position === position);
      if (!before) throw notFound();
      if (words.prompt) {
        await this.threads.for(personOf(caller))(CHECK_SOURCE, { ...sourceOf(before), ...words });
      }
      const after = await transaction.setProblem.update({
        where: { id: before.id },
        data: { points, isDropped: dropped, ...wordColumns(words) },
      });
      // A pool changes as a whole, so that every student can still earn the same points.
      if (before.pool !== null) {
        await transaction.setProblem.updateMany({
          where: { setId: id, pool: before.pool },
          data: { points: after.points, isDropped: after.isDropped },
        });
      }
      if (points !== undefined || dropped !== undefined) await applyTerms(transaction, set);
      const changes = changedFields(auditedProblem(before), auditedProblem(after));
      await this.recordAudit(transaction, caller, set, 'problem_edited', { position, changes });
    });
    return this.get(caller, id);
  }

  /** Turns the set back into a draft, which is allowed only until a student has seen it. */
  async unpublish(caller: Caller, id: string): Promise<ProblemSetView> {
    await changeSet(this.database, caller, id, async (transaction, set) => {
      if (set.status === 'draft') return;
      if (
        set.isSeen ||
        (await transaction.setGrade.count({ where: { setId: id, version: { gt: 0 } } })) > 0 ||
        (await transaction.submission.count({
          where: { variant: { setProblem: { setId: id } } },
        })) > 0
      ) {
        throw new RequestError(
          'conflict',
          'already-seen',
          'A student has opened this set or has a grade for it. Correct a problem, or copy the set.',
        );
      }
      await removeVariants(transaction, id);
      await updateSet(transaction, id, RESET_TO_DRAFT);
      await this.recordAudit(transaction, caller, set, 'unpublished');
    });
    return this.get(caller, id);
  }

  async remove(caller: Caller, id: string): Promise<void> {
    await changeSet(this.database, caller, id, async (transaction, set) => {
      assertUnpublished(set, 'it cannot be deleted');
      await removeVariants(transaction, id);
      await transaction.setProblem.deleteMany({ where: { setId: id } });
      await transaction.problemSet.delete({ where: { id } });
      await this.recordAudit(transaction, caller, set, 'deleted');
    });
  }

  private recordAudit(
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

const RESET_TO_DRAFT = {
  status: 'draft',
  failure: null,
  isReleased: false,
} as const;

/** The settings that decide whether an answer is accepted and what it earns. */
const TERM_SETTINGS = [
  ...(['opensAt', 'dueAt', 'closesAt', 'solutionsAt', 'paperOnly'] as const),
  ...(['lateCredit', 'attemptCredit', 'maxAttempts', 'scoring', 'timeLimitMinutes'] as const),
];

function auditedSet(set: ProblemSet): SetSummary & Pick<ProblemSet, 'instructions'> {
  return { ...summariseSet(set), instructions: set.instructions };
}

function auditedProblem(problem: SetProblem): ProblemChanges {
  const { prompt, showsStandardPrompt } = problem;
  return { ...outlineOf(problem), prompt, standardPrompt: showsStandardPrompt };
}

function toColumns(given: SetChanges, timeZone: string): Partial<ProblemSet> {
  const { title, maxAttempts, newNumbersAfter, scoring, feedback, marking, carriedCredit } = given;
  const { opensAt, dueAt, closesAt, solutionsAt, lateCredit } = given;
  return {
    title,
    maxAttempts,
    newNumbersAfter,
    scoring,
    feedback,
    marking,
    carriedCredit,
    instructions: given.instructions,
    isPractice: given.practice,
    isPaperOnly: given.paperOnly,
    ...(given.paperOnly === false && { isReleased: false }),
    ...readCourseTimes({ opensAt, dueAt, closesAt, solutionsAt }, timeZone),
    lateCredit: lateCredit && JSON.stringify(lateCredit),
    attemptCredit: given.attemptCredit && JSON.stringify(given.attemptCredit),
    timeLimitMinutes: given.timeLimitMinutes,
    revealWhenTimeIsUp: given.revealWhenTimeIsUp,
    help: given.help,
    helpCost: given.helpCost ?? (given.help === 'none' ? 0 : undefined),
  };
}

function assertUnpublished({ status }: StoredSet, consequence: string): void {
  if (status === 'draft' || status === 'failed') return;
  throw new RequestError('conflict', 'not-a-draft', `This set is ${status}, so ${consequence}.`);
}

function assertUnseen({ isSeen }: StoredSet): void {
  if (!isSeen) return;
  throw new RequestError(
    'conflict',
    'already-seen',
    'A student has opened this set, so it cannot turn into or out of paper-only. Copy the set.',
  );
}

/** Call this only if no student has seen the variants, as after a failed publish. */
async function removeVariants(transaction: Transaction, setId: string): Promise<void> {
  await transaction.batch.deleteMany({ where: { setId, regradeId: null } });
  await transaction.setGrade.deleteMany({ where: { setId } });
  await transaction.variant.deleteMany({ where: { setProblem: { setId } } });
  await transaction.correction.deleteMany({ where: { setProblem: { setId } } });
  await transaction.setProblem.updateMany({
    where: { setId },
    data: { revision: 0, marking: null, carriedCredit: null },
  });
}
