import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import { Database, MINUTE, SECOND, fromNow, errorMessage } from '#platform';
import { ToolKeysService } from '../keys/tool-keys.service.js';
import { RosterSync } from '../roster/roster-sync.js';
import type { PlatformRow } from '../rows.js';
import { LtiQueue } from './lti-queue.js';
import { queueChangedGrades } from './queue-scores.js';
import { Reconciler, WITH_CONTEXT_AND_SET } from './reconciler.js';
import { ScoreSender } from './score-sender.js';

/** Kept low, because parallel calls use up Canvas's rate limit faster. */
const PARALLEL_SENDS = 2;
const SEND_TIME_LIMIT = 20 * SECOND;
const CHECK_TIME_LIMIT = 5 * SECOND;
const BATCH_SIZE = 20;
/** After this many failures in a row, the LMS is taken to be down and the job ends. */
const MAX_FAILURES_IN_A_ROW = 10;
const CLEAN_UP_INTERVAL = MINUTE;

/** Runs the LTI jobs. Each syncs rosters, checks grade columns and sends scores for one LMS. */
@Injectable()
export class LtiRunner implements OnModuleDestroy {
  private readonly logger = new Logger(LtiRunner.name);
  private readonly stopping = new AbortController();
  private cleanUpAt = 0;

  constructor(
    private readonly database: Database,
    private readonly queue: LtiQueue,
    private readonly sender: ScoreSender,
    private readonly reconciler: Reconciler,
    private readonly roster: RosterSync,
    private readonly keys: ToolKeysService,
  ) {}

  onModuleDestroy(): void {
    this.stopping.abort();
  }

  async queueDueWork(): Promise<void> {
    await queueChangedGrades(this.database);
    const now = new Date();
    const platforms = await this.database.$queryRaw<{ id: string }[]>`
      SELECT id FROM lti_platforms p
      WHERE is_enabled AND (paused_until IS NULL OR paused_until <= ${now}) AND (
        EXISTS (SELECT FROM lti_scores WHERE platform_id = p.id AND due_at <= ${now})
        OR id IN (SELECT platform_id FROM lti_contexts WHERE sync_at <= ${now})
        OR id IN (SELECT c.platform_id FROM lti_assignments a
          JOIN lti_contexts c ON c.id = a.context_id WHERE a.check_at <= ${now}))`;
    for (const { id } of platforms) await this.queue.queuePlatform(id);
    if (Date.now() >= this.cleanUpAt) await this.cleanUp();
  }

  async runDueWork(platformId: string): Promise<void> {
    for (const step of ['syncRosters', 'checkAssignments', 'sendScores'] as const) {
      const platform = await this.findIfCallable(platformId);
      if (platform) await this[step](platform);
    }
  }

  private async findIfCallable(id: string): Promise<PlatformRow | null> {
    if (this.stopping.signal.aborted) return null;
    const OR = [{ pausedUntil: null }, { pausedUntil: { lte: new Date() } }];
    return this.database.ltiPlatform.findFirst({ where: { id, isEnabled: true, OR } });
  }

  private async syncRosters(platform: PlatformRow): Promise<void> {
    const { ltiContext } = this.database;
    const where = { platformId: platform.id, syncAt: { lte: new Date() } };
    await this.processRows(
      platform,
      await ltiContext.findMany({ where, orderBy: { syncAt: 'asc' }, take: BATCH_SIZE }),
      (context) => this.roster.run(platform, context, this.stopping.signal),
      (id, syncAt) => ltiContext.updateMany({ where: { id }, data: { syncAt } }),
    );
  }

  private async checkAssignments(platform: PlatformRow): Promise<void> {
    const { ltiAssignment } = this.database;
    const where = { context: { platformId: platform.id }, checkAt: { lte: new Date() } };
    const include = WITH_CONTEXT_AND_SET;
    await this.processRows(
      platform,
      await ltiAssignment.findMany({
        where,
        include,
        orderBy: { checkAt: 'asc' },
        take: BATCH_SIZE,
      }),
      (assignment) => this.reconciler.check(platform, assignment, this.stopping.signal),
      (id, checkAt) => ltiAssignment.updateMany({ where: { id }, data: { checkAt } }),
    );
  }

  /**
   * Works through the rows until time is up. A row that throws is postponed, so that a bug in
   * handling it cannot hold up the LMS's scores.
   */
  private async processRows<Row extends { id: string }>(
    platform: PlatformRow,
    rows: Row[],
    work: (row: Row) => Promise<void>,
    postpone: (id: string, until: Date) => Promise<unknown>,
  ): Promise<void> {
    const end = Date.now() + CHECK_TIME_LIMIT;
    for (const row of rows) {
      if (Date.now() > end || !(await this.findIfCallable(platform.id))) return;
      await work(row).catch((error: unknown) => {
        this.logger.error(`${platform.name}, ${row.id}: ${errorMessage(error)}`);
        return postpone(row.id, fromNow(MINUTE));
      });
    }
  }

  private async sendScores(platform: PlatformRow): Promise<void> {
    const { signal } = this.stopping;
    const end = Date.now() + SEND_TIME_LIMIT;
    let failuresInARow = 0;
    let isThrottled = false;
    const sendUntilDone = async (): Promise<void> => {
      while (
        Date.now() < end &&
        failuresInARow < MAX_FAILURES_IN_A_ROW &&
        !isThrottled &&
        !signal.aborted
      ) {
        const result = await this.sender.sendNext(platform, signal);
        if (result === 'idle') return;
        failuresInARow = result === 'temporary-failure' ? failuresInARow + 1 : 0;
        isThrottled ||= result === 'throttled';
      }
    };
    for (const result of await Promise.allSettled(
      Array.from({ length: PARALLEL_SENDS }, sendUntilDone),
    )) {
      if (result.status === 'rejected') throw result.reason;
    }
  }

  private async cleanUp(): Promise<void> {
    this.cleanUpAt = Date.now() + CLEAN_UP_INTERVAL;
    const where = { expiresAt: { lte: new Date() } };
    await this.database.ltiLogin.deleteMany({ where });
    await this.database.ltiTicket.deleteMany({ where });
    await this.database.ltiCode.deleteMany({ where });
    await this.keys.rotateIfOld();
  }
}
