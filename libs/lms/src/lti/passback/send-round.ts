import { setTimeout as delay } from 'node:timers/promises';
import { type Database, SECOND } from '#platform';
import type { PlatformRow } from '../rows.js';
import { type Turns, claimScore } from './claim-score.js';
import type { ScoreSender } from './score-sender.js';

const TIME_LIMIT = 20 * SECOND;
/** How soon a lane with nothing to send looks again, while the other is still at work. */
const IDLE_PAUSE = 100;
/** After this many calls in a row that got no proper answer, the LMS is taken to be down. */
const MAX_FAILURES_IN_A_ROW = 10;

/** One job's sending of an LMS's due scores, shared by the job's lanes. */
export class SendRound {
  private readonly endsAt = Date.now() + TIME_LIMIT;
  private readonly turns: Turns = { recent: [], busy: [] };
  private failuresInARow = 0;
  private isThrottled = false;
  private lanesAtWork = 0;

  constructor(
    private readonly database: Database,
    private readonly sender: ScoreSender,
    private readonly platform: PlatformRow,
    private readonly signal: AbortSignal,
  ) {}

  /**
   * Does `first`, and then sends. It goes on for as long as another lane is at work, because no new
   * job starts for this LMS until then, and a new grade must not wait for a call that hangs.
   */
  async runLane(first?: () => Promise<void>): Promise<void> {
    if (first) await this.whileAtWork(first);
    // Only one lane stays past the time limit, or the two would keep each other going.
    const mayStay = (): boolean => Date.now() < this.endsAt || (!first && this.lanesAtWork > 0);
    while (this.mayCall() && mayStay()) {
      if (await this.sendNext()) continue;
      if (this.lanesAtWork === 0) return;
      await delay(IDLE_PAUSE);
    }
  }

  private mayCall(): boolean {
    return this.failuresInARow < MAX_FAILURES_IN_A_ROW && !this.isThrottled && !this.signal.aborted;
  }

  private async sendNext(): Promise<boolean> {
    const { turns, platform } = this;
    const score = await claimScore(this.database, platform.id, turns);
    if (!score) return false;
    const { assignmentId } = score;
    turns.recent = [...turns.recent.filter((id) => id !== assignmentId), assignmentId];
    turns.busy.push(assignmentId);
    const result = await this.whileAtWork(() => this.sender.send(platform, score, this.signal));
    turns.busy.splice(turns.busy.indexOf(assignmentId), 1);
    this.failuresInARow = result === 'unreachable' ? this.failuresInARow + 1 : 0;
    this.isThrottled ||= result === 'throttled';
    return true;
  }

  private async whileAtWork<Outcome>(work: () => Promise<Outcome>): Promise<Outcome> {
    this.lanesAtWork++;
    try {
      return await work();
    } finally {
      this.lanesAtWork--;
    }
  }
}
