import { Injectable } from '@nestjs/common';
import { AuditService, type Caller } from '#accounts';
import {
  type StoredSet,
  changeSet,
  findSet,
  lockVariants,
  isoOrNull,
  markingOf,
  startBatches,
  updateSet,
} from '#courses';
import {
  Database,
  type Page,
  type PageQuery,
  type Prisma,
  RequestError,
  type Regrade,
  type Transaction,
  invalidAt,
  notFound,
  pageArguments,
  toPage,
} from '#platform';
import { RegradeQueue } from './regrade-queue.js';
import type { PointsChange, NewRegrade, RegradeChoice, RegradeView } from './regrade.schemas.js';

/** Lets staff preview, apply, discard and read regrades. `RegradeRunner` does the grading. */
@Injectable()
export class RegradeService {
  constructor(
    private readonly database: Database,
    private readonly queue: RegradeQueue,
    private readonly audit: AuditService,
  ) {}

  /** Starts a preview, which changes no grade. Any earlier preview of the set is discarded. */
  async preview(caller: Caller, setId: string, given: NewRegrade): Promise<RegradeView> {
    const { regrade, batch } = await changeSet(
      this.database,
      caller,
      setId,
      async (transaction, set) => {
        if (set.status !== 'published') {
          throw new RequestError(
            'conflict',
            'not-published',
            'Only a published set can be regraded.',
          );
        }
        if ((await transaction.regrade.count({ where: { setId, status: 'applying' } })) > 0) {
          throw new RequestError(
            'conflict',
            'regrade-running',
            'A regrade of this set is being applied.',
          );
        }
        await discardAll(transaction, { setId, status: { in: ['previewing', 'ready', 'failed'] } });
        const { position = null } = given;
        const problem = set.problems.find((one) => one.position === position);
        if (position !== null && !problem) {
          throw invalidAt('position', `This set has the problems 1 to ${set.problems.length}.`);
        }
        const now = markingOf(set, problem);
        const { marking = now.marking, carriedCredit = now.carriedCredit } = given;
        const total = await countSubmissions(transaction, { setId, position });
        const regrade = await transaction.regrade.create({
          data: { setId, position, marking, carriedCredit, total },
        });
        return {
          regrade,
          batch: await startBatches(transaction, { setId, regradeId: regrade.id }),
        };
      },
    );
    void this.queue.request(batch);
    return this.view(regrade);
  }

  /**
   * Starts applying a previewed regrade, or resumes after a failure. From now on, new answers are
   * also marked with the regrade's `marking` and `carriedCredit`. Repeating the request changes
   * nothing.
   */
  async apply(
    caller: Caller,
    setId: string,
    id: string,
    { neverLower }: RegradeChoice,
  ): Promise<RegradeView> {
    const regrade = await changeSet(this.database, caller, setId, async (transaction, set) => {
      const found = await find(transaction, setId, id);
      const { status, position, marking, carriedCredit } = found;
      const isRepeat = found.neverLower === neverLower;
      if (isRepeat && (status === 'applying' || status === 'applied')) return found;
      if (isRepeat && status === 'failed') {
        return transaction.regrade.update({
          where: { id },
          data: { status: 'applying', failure: null },
        });
      }
      if (status !== 'ready') throw wrongStatusError(found, 'applied this way');

      const total = await countSubmissions(transaction, found);
      const before = markingOf(
        set,
        set.problems.find((one) => one.position === position),
      );
      await storeMarking(transaction, set, found);
      await lockVariants(transaction, setId, undefined);
      await transaction.regradeMove.deleteMany({ where: { regradeId: id } });
      await this.audit.record(transaction, caller, {
        courseId: set.courseId,
        action: 'regrade.applied',
        subjectId: setId,
        details: {
          set: set.title,
          position: position ?? undefined,
          neverLower,
          changes: {
            marking: { from: before.marking, to: marking },
            carriedCredit: { from: before.carriedCredit, to: carriedCredit },
          },
        },
      });
      await startBatches(transaction, { setId, regradeId: id });
      const resetProgress = { total, marked: 0, changed: 0, skipped: 0 };
      return transaction.regrade.update({
        where: { id },
        data: { status: 'applying', neverLower, ...resetProgress },
      });
    });
    const batch = await this.database.batch.findFirst({
      where: { setId, regradeId: id },
      orderBy: { afterId: 'asc' },
    });
    if (batch) void this.queue.request(batch);
    return this.view(regrade);
  }

  async discard(caller: Caller, setId: string, id: string): Promise<void> {
    await changeSet(this.database, caller, setId, async (transaction) => {
      const regrade = await find(transaction, setId, id);
      if (regrade.neverLower !== null) throw wrongStatusError(regrade, 'discarded');
      await discardAll(transaction, { id });
    });
  }

  async get(caller: Caller, setId: string, id: string): Promise<RegradeView> {
    await findSet(this.database, caller, setId);
    return this.view(await find(this.database, setId, id));
  }

  async list(caller: Caller, setId: string, query: PageQuery): Promise<Page<RegradeView>> {
    await findSet(this.database, caller, setId);
    const { items, next } = toPage(
      query,
      await this.database.regrade.findMany(pageArguments(query, { setId })),
    );
    const views: RegradeView[] = [];
    for (const regrade of items) views.push(await this.view(regrade));
    return { items: views, next };
  }

  /** Lists the students whose points the regrade changes, with their points before and after. */
  async moves(
    caller: Caller,
    setId: string,
    regradeId: string,
    query: PageQuery,
  ): Promise<Page<PointsChange>> {
    await findSet(this.database, caller, setId);
    await find(this.database, setId, regradeId);
    const rows = await this.database.regradeMove.findMany({
      where: { regradeId, studentId: { gt: query.cursor } },
      select: {
        before: true,
        after: true,
        afterNeverLower: true,
        student: { select: { id: true, name: true } },
      },
      orderBy: { studentId: 'asc' },
      take: query.limit + 1,
    });
    return toPage(
      query,
      rows.map(({ student, ...points }) => ({ ...student, ...points })),
    );
  }

  private async view(regrade: Regrade): Promise<RegradeView> {
    const { id, setId, status, failure, carriedCredit, neverLower, marked, changed, skipped } =
      regrade;
    const [moved = { raised: 0, lowered: 0 }] = await this.database.$queryRaw<
      { raised: number; lowered: number }[]
    >`
      SELECT (count(*) FILTER (WHERE after > before))::int AS raised,
        (count(*) FILTER (WHERE after < before))::int AS lowered
      FROM regrade_moves WHERE regrade_id = ${id}`;
    const isDone = status === 'ready' || status === 'applied';
    const total = isDone ? marked : Math.max(regrade.total, marked);
    return {
      id,
      problemSetId: setId,
      position: regrade.position,
      status,
      failure,
      marking: regrade.marking,
      carriedCredit,
      neverLower,
      progress: { done: marked, total },
      changed,
      skipped,
      ...moved,
      createdAt: regrade.createdAt.toISOString(),
      appliedAt: isoOrNull(regrade.appliedAt),
    };
  }
}

async function find(database: Transaction, setId: string, id: string): Promise<Regrade> {
  const regrade = await database.regrade.findFirst({ where: { id, setId } });
  if (!regrade) throw notFound();
  return regrade;
}

async function discardAll(
  transaction: Transaction,
  where: Prisma.RegradeWhereInput,
): Promise<void> {
  await transaction.batch.deleteMany({ where: { regrade: where } });
  await transaction.newGrade.deleteMany({ where: { regrade: where } });
  await transaction.regrade.updateMany({ where, data: { status: 'discarded' } });
}

function countSubmissions(
  database: Transaction,
  { setId, position }: Pick<Regrade, 'setId' | 'position'>,
): Promise<number> {
  const setProblem = { setId, position: position ?? undefined };
  return database.submission.count({ where: { variant: { setProblem } } });
}

/** A problem has a marking of its own only while that differs from the set's. */
async function storeMarking(
  transaction: Transaction,
  set: StoredSet,
  { position, marking, carriedCredit }: Regrade,
): Promise<void> {
  if (position === null) await updateSet(transaction, set.id, { marking, carriedCredit });
  const isOwn =
    position !== null && (marking !== set.marking || carriedCredit !== set.carriedCredit);
  await transaction.setProblem.updateMany({
    where: { setId: set.id, position: position ?? undefined },
    data: isOwn ? { marking, carriedCredit } : { marking: null, carriedCredit: null },
  });
}

function wrongStatusError({ status }: Regrade, verb: string): RequestError {
  return new RequestError(
    'conflict',
    'not-ready',
    `This regrade is ${status}, so it cannot be ${verb}.`,
  );
}
