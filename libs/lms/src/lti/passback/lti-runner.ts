import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import { Database, MINUTE, SECOND, fromNow, errorMessage } from '#platform';
import { ToolKeysService } from '../keys/tool-keys.service.js';
import { RosterSync } from '../roster/roster-sync.js';
import type { PlatformRow } from '../rows.js';
import { GradeColumns } from './grade-columns.js';
import { IS_LIVE, LIVE_CONTEXTS } from './live-contexts.js';
import { LtiQueue } from './lti-queue.js';
import { queueChangedGrades } from './queue-scores.js';
import { Reconciler, WITH_CONTEXT_AND_SET } from './reconciler.js';
import { ScoreSender } from './score-sender.js';
import { SendRound } from './send-round.js';

const CHECK_TIME_LIMIT = 5 * SECOND;
const BATCH_SIZE = 20;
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
    private readonly columns: GradeColumns,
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
      WITH live AS (${LIVE_CONTEXTS})
      SELECT id FROM lti_platforms p
      WHERE is_enabled AND (paused_until IS NULL OR paused_until <= ${now}) AND (
        EXISTS (SELECT FROM lti_scores s JOIN lti_assignments a ON a.id = s.assignment_id
          WHERE platform_id = p.id AND due_at <= ${now} AND a.context_id IN (TABLE live))
        OR id IN (SELECT platform_id FROM lti_contexts c
          WHERE (sync_at <= ${now} OR search_at <= ${now}) AND c.id IN (TABLE live))
        OR id IN (SELECT c.platform_id FROM lti_assignments a
          JOIN lti_contexts c ON c.id = a.context_id WHERE a.check_at <= ${now} AND c.id IN (TABLE live)))`;
    for (const { id } of platforms) await this.queue.queuePlatform(id);
    if (Date.now() >= this.cleanUpAt) await this.cleanUp();
  }

  /**
   * Works in two lanes, and no more because parallel calls use up Canvas's rate limit faster. One
   * sends from the start, so that no slow roster or check holds a grade up.
   */
  async runDueWork(platformId: string): Promise<void> {
    const platform = await this.findIfCallable(platformId);
    if (!platform) return;
    const round = new SendRound(this.database, this.sender, platform, this.stopping.signal);
    const reading = async (): Promise<void> => {
      await this.searchColumns(platform);
      await this.syncRosters(platform);
      await this.checkAssignments(platform);
    };
    for (const lane of await Promise.allSettled([round.runLane(reading), round.runLane()])) {
      if (lane.status === 'rejected') throw lane.reason;
    }
  }

  private async findIfCallable(id: string): Promise<PlatformRow | null> {
    if (this.stopping.signal.aborted) return null;
    const OR = [{ pausedUntil: null }, { pausedUntil: { lte: new Date() } }];
    return this.database.ltiPlatform.findFirst({ where: { id, isEnabled: true, OR } });
  }

  private async syncRosters(platform: PlatformRow): Promise<void> {
    const { ltiContext } = this.database;
    const where = { ...IS_LIVE, platformId: platform.id, syncAt: { lte: new Date() } };
    await this.processRows(
      platform,
      await ltiContext.findMany({ where, orderBy: { syncAt: 'asc' }, take: BATCH_SIZE }),
      async (context) => {
        await this.reconciler.lookForReset(platform, context.id, this.stopping.signal);
        await this.roster.run(platform, context, this.stopping.signal);
      },
      (id, syncAt) => ltiContext.updateMany({ where: { id }, data: { syncAt } }),
    );
  }

  private async searchColumns(platform: PlatformRow): Promise<void> {
    const { ltiContext } = this.database;
    const where = { ...IS_LIVE, platformId: platform.id, searchAt: { lte: new Date() } };
    await this.processRows(
      platform,
      await ltiContext.findMany({ where, orderBy: { searchAt: 'asc' }, take: BATCH_SIZE }),
      (context) =>
        this.columns.searchRegularly({ platform, context, signal: this.stopping.signal }),
      (id, searchAt) => ltiContext.updateMany({ where: { id }, data: { searchAt } }),
    );
  }

  private async checkAssignments(platform: PlatformRow): Promise<void> {
    const { ltiAssignment } = this.database;
    const where = {
      context: { ...IS_LIVE, platformId: platform.id },
      checkAt: { lte: new Date() },
    };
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

  private async cleanUp(): Promise<void> {
    this.cleanUpAt = Date.now() + CLEAN_UP_INTERVAL;
    const where = { expiresAt: { lte: new Date() } };
    await this.database.ltiLogin.deleteMany({ where });
    await this.database.ltiTicket.deleteMany({ where });
    await this.database.ltiCode.deleteMany({ where });
    await this.keys.rotateIfOld();
  }
}
