import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { AuditService, type Caller, changedFields, personOf } from '#accounts';
import {
  type Correction,
  Database,
  RequestError,
  type SetProblem,
  Settings,
  ThreadPool,
  type Transaction,
  invalid,
  invalidAt,
  notFound,
  parseStoredJson,
} from '#platform';
import { startBatches } from '../batches/batches.js';
import { type CheckedProblem, checkProblems } from '../problem-sets/check-problems.js';
import { assertOwnIfDemo, demoOf } from '../problem-sets/demo-problems.js';
import {
  MAX_PROBLEMS,
  type NewProblem,
  type ProblemSource,
} from '../problem-sets/problem-set.schemas.js';
import { sourceOf } from '../problem-sets/set-views.js';
import { type StoredSet, changeSet, findSet } from '../problem-sets/stored-set.js';
import { PublishQueue } from '../publishing/publish-queue.js';
import { wordsOf } from '../words/own-words.js';
import { findAffected } from './affected-students.js';
import type {
  AddedProblem,
  Affected,
  CorrectionView,
  NewCorrection,
} from './correction.schemas.js';
import { storedWordsOf, waitingFor } from './revisions.js';

/** Each correction stores a new variant for every student, so their number is limited. */
const MAX_REVISIONS = 50;
/** The audit log quotes a change only up to this size. The correction itself always has it. */
const MAX_AUDITED_CHARACTERS = 2000;

interface Change extends Pick<NewCorrection, 'earlierWork' | 'note'> {
  /** Undefined if the problem is added. */
  before?: SetProblem;
  after: SetProblem;
  mailBaseUrl: string | null;
}

/**
 * Lets an instructor correct, replace or add a problem of a published set. `CorrectionRunner`
 * brings the change to the students.
 */
@Injectable()
export class CorrectionService {
  constructor(
    private readonly database: Database,
    private readonly queue: PublishQueue,
    private readonly audit: AuditService,
    private readonly threads: ThreadPool,
    private readonly settings: Settings,
  ) {}

  async affected(caller: Caller, setId: string, position: number | undefined): Promise<Affected> {
    const set = await findSet(this.database, caller, setId);
    const problem = position === undefined ? undefined : problemAt(set, position);
    return {
      ...(await findAffected(this.database, set, problem)),
      sendsMail: set.isSeen && (await this.sendsMail(caller)),
    };
  }

  /** Puts another problem, of any kind, in the place of one. Its points stay. */
  async correct(
    caller: Caller,
    setId: string,
    position: number,
    { earlierWork, note, mail, ...given }: NewCorrection,
    baseUrl: string,
  ): Promise<CorrectionView> {
    const known = problemAt(await findSet(this.database, caller, setId), position);
    // Words that were written for another kind of problem would mislead.
    const isSameKind = (given.problem?.kind ?? given.kind) === known.kind;
    const words = isSameKind ? wordsOf(known) : {};
    const checked = await this.check(caller, { ...words, ...given, points: known.points });
    const mailBaseUrl = mail && (await this.sendsMail(caller)) ? baseUrl : null;
    return this.start(caller, setId, async (transaction, set) => {
      const before = problemAt(set, position);
      await assertCorrectable(transaction, before);
      const { kind, options = null, fixed = null, firstGraderVersion } = checked;
      const { title = null, prompt = null, showsStandardPrompt = true } = checked;
      const after = await transaction.setProblem.update({
        where: { id: before.id },
        data: {
          kind,
          options,
          fixed,
          title,
          prompt,
          showsStandardPrompt,
          revision: { increment: 1 },
          ...(kind !== before.kind && { firstGraderVersion }),
        },
      });
      if (isDeepStrictEqual(contentOf(before), contentOf(after))) {
        throw invalidAt(
          undefined,
          'These are the numbers and options that the problem has now. Its words can be edited without a correction.',
        );
      }
      return { before, after, earlierWork, note, mailBaseUrl };
    });
  }

  /** Adds a problem at the end, so that the others keep their positions. */
  async add(
    caller: Caller,
    setId: string,
    { note, mail, ...given }: AddedProblem,
    baseUrl: string,
  ): Promise<CorrectionView> {
    await findSet(this.database, caller, setId);
    const checked = await this.check(caller, given);
    const mailBaseUrl = mail && (await this.sendsMail(caller)) ? baseUrl : null;
    return this.start(caller, setId, async (transaction, { problems }) => {
      if (problems.length >= MAX_PROBLEMS) {
        const message = `A set can have at most ${MAX_PROBLEMS} problems.`;
        throw new RequestError('conflict', 'too-many-problems', message);
      }
      const after = await transaction.setProblem.create({
        data: { ...checked, setId, position: problems.length + 1, revision: 1 },
      });
      return { after, earlierWork: 'keep', note, mailBaseUrl };
    });
  }

  /** Resumes after a failure. Asking again changes nothing. */
  async retry(caller: Caller, setId: string, id: string): Promise<CorrectionView> {
    const { view, batch } = await changeSet(
      this.database,
      caller,
      setId,
      async (transaction, set) => {
        const where = { id, setProblem: { setId } };
        const { count } = await transaction.correction.updateMany({
          where: { ...where, status: 'failed' },
          data: { status: 'applying', failure: null },
        });
        const correction = await transaction.correction.findFirst({ where });
        if (!correction) throw notFound();
        return {
          view: viewCorrection(set, correction),
          batch:
            count > 0 ? await startBatches(transaction, { setId, correctionId: id }) : undefined,
        };
      },
    );
    if (batch) void this.queue.request(batch);
    return view;
  }

  async list(caller: Caller, setId: string): Promise<CorrectionView[]> {
    const set = await findSet(this.database, caller, setId);
    const corrections = await this.database.correction.findMany({
      where: { setProblemId: { in: set.problems.map(({ id }) => id) } },
      orderBy: { id: 'asc' },
    });
    return corrections.map((correction) => viewCorrection(set, correction));
  }

  private async start(
    caller: Caller,
    setId: string,
    change: (transaction: Transaction, set: StoredSet) => Promise<Change>,
  ): Promise<CorrectionView> {
    const { view, batch } = await changeSet(
      this.database,
      caller,
      setId,
      async (transaction, set) => {
        if (set.status !== 'published') {
          const message = 'This set is not published. Edit its problems as a draft.';
          throw new RequestError('conflict', 'not-published', message);
        }
        const { before, after, earlierWork, note, mailBaseUrl } = await change(transaction, set);
        const setProblemId = after.id;
        // This correction also reaches those whom a failed one did not, and so finishes its work.
        await transaction.batch.deleteMany({
          where: { correction: { setProblemId, status: 'failed' } },
        });
        await transaction.correction.updateMany({
          where: { setProblemId, status: 'failed' },
          data: { status: 'applied' },
        });
        const { id } = await transaction.correction.create({
          data: {
            setProblemId,
            revision: after.revision,
            before: before && JSON.stringify(contentOf(before)),
            after: JSON.stringify(contentOf(after)),
            wordsBefore: before && JSON.stringify(storedWordsOf(before)),
            changesKind: before !== undefined && before.kind !== after.kind,
            keepsScores: earlierWork === 'keep',
            note,
            mailBaseUrl,
            total: 0,
          },
        });
        const where = await waitingFor(transaction, set.courseId, after);
        const total = await transaction.member.count({ where });
        const correction = await transaction.correction.update({ where: { id }, data: { total } });
        await this.audit.record(transaction, caller, {
          courseId: set.courseId,
          action: before ? 'problem_set.problem_corrected' : 'problem_set.problem_added',
          subjectId: setId,
          details: {
            set: set.title,
            position: after.position,
            ...(before
              ? { changes: auditedChanges(before, after), earlierWork }
              : { kind: after.kind, points: after.points }),
            students: total,
            note,
          },
        });
        return {
          view: viewCorrection({ id: setId, problems: [after] }, correction),
          batch: await startBatches(transaction, { setId, correctionId: id }),
        };
      },
    );
    void this.queue.request(batch);
    return view;
  }

  /** Checks one problem as a set's are checked, with each issue's path starting at the problem. */
  private async check(caller: Caller, problem: NewProblem): Promise<CheckedProblem> {
    await assertOwnIfDemo(this.database, caller, [problem]);
    try {
      const [checked] = await checkProblems(this.threads.for(personOf(caller)), [problem]);
      if (!checked) throw new Error('Checking one problem gave none.');
      return checked;
    } catch (error) {
      if (!(error instanceof RequestError) || error.issues.length === 0) throw error;
      throw invalid(
        error.issues.map((issue) => ({
          ...issue,
          path: issue.path?.replace(/^problems\.0\.?/, ''),
        })),
      );
    }
  }

  private async sendsMail(caller: Caller): Promise<boolean> {
    return Boolean(this.settings.mail) && !(await demoOf(this.database, caller));
  }
}

function problemAt({ problems }: StoredSet, position: number): SetProblem {
  const problem = problems.find((one) => one.position === position);
  if (!problem) throw notFound();
  return problem;
}

async function assertCorrectable(transaction: Transaction, problem: SetProblem): Promise<void> {
  const where = { setProblemId: problem.id, status: 'applying' } as const;
  if ((await transaction.correction.count({ where })) > 0) {
    const message = 'The last change to this problem is still being applied. Try again soon.';
    throw new RequestError('conflict', 'correction-running', message);
  }
  if (problem.revision >= MAX_REVISIONS) {
    const message = `A problem can be corrected ${MAX_REVISIONS} times. Drop it, and add another.`;
    throw new RequestError('conflict', 'too-many-corrections', message);
  }
}

/** What variants are drawn from, without the points. */
function contentOf(stored: SetProblem): ProblemSource {
  const { kind, options, problem } = sourceOf(stored);
  return problem ? { kind, problem } : { kind, options };
}

function auditedChanges(before: SetProblem, after: SetProblem): object | undefined {
  const membersOf = (stored: SetProblem): Record<string, unknown> => {
    const { kind, options, problem } = sourceOf(stored);
    return { kind, sameForAll: problem !== undefined, ...options, ...problem, ...wordsOf(stored) };
  };
  const [from, to] = [membersOf(before), membersOf(after)];
  const removed = Object.fromEntries(Object.keys(from).map((key) => [key, null]));
  const changes = changedFields(from, { ...removed, ...to });
  return JSON.stringify(changes).length <= MAX_AUDITED_CHARACTERS ? changes : undefined;
}

function viewCorrection(
  set: Pick<StoredSet, 'id' | 'problems'>,
  correction: Correction,
): CorrectionView {
  const { id, setProblemId, before, after, note, status, failure, done, mailed } = correction;
  return {
    id,
    problemSetId: set.id,
    position: set.problems.find((problem) => problem.id === setProblemId)?.position ?? 0,
    before: before === null ? null : parseStoredJson(before),
    after: parseStoredJson(after),
    earlierWork: correction.keepsScores ? 'keep' : 'reset',
    note,
    status,
    failure,
    progress: { done, total: status === 'applied' ? done : Math.max(correction.total, done) },
    mailed,
    createdAt: correction.createdAt.toISOString(),
  };
}
