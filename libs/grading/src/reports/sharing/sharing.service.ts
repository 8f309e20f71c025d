import { Injectable } from '@nestjs/common';
import { type Caller, personOf } from '#accounts';
import { findSet, markingOf, outlineOf } from '#courses';
import { Database, Quota, type Runner, ThreadPool } from '#platform';
import { type Evidence, evidenceFor } from './evidence.js';
import { type Match, scanProblem } from './scan-problem.js';
import type { SharingReport } from './sharing.schemas.js';

const MAX_CACHED_SCANS = 200;
/** With two, one can load its rows while the other's are read in the pool. More only take memory. */
const SCANS_AT_ONCE = 2;

interface Scan {
  state: string;
  matches: Promise<Match[]>;
}

/**
 * Reports answers that may have been shared. Flags are worked out on request, are not stored, and
 * change no grade.
 */
@Injectable()
export class SharingService {
  private readonly scans = new Map<string, Scan>();
  private readonly turns = new Quota(SCANS_AT_ONCE);

  constructor(
    private readonly database: Database,
    private readonly threads: ThreadPool,
  ) {}

  async read(caller: Caller, setId: string): Promise<SharingReport> {
    const set = await findSet(this.database, caller, setId);
    const run = this.threads.for(personOf(caller));
    const report: SharingReport = { items: [], next: null, skipped: [] };
    const scans = new Map<string, Scan>();
    for (const { id, fixed, revision } of set.isPractice ? [] : set.problems) {
      // Before a correction, a problem that is the same for all now may have had variants.
      if (fixed === null || revision > 0) scans.set(id, await this.startScan(id, run));
    }
    for (const problem of set.problems) {
      const { position, title } = outlineOf(problem);
      if (set.isPractice || problem.fixed !== null) {
        report.skipped.push({ position, reason: set.isPractice ? 'practice' : 'same-for-all' });
      }
      // If several of a student's attempts fit the same classmate, only the best fit is reported.
      const byPair = new Map<string, Evidence>();
      for (const match of (await scans.get(problem.id)?.matches) ?? []) {
        const evidence = await evidenceFor(this.database, run, match, markingOf(set, problem));
        if (!evidence) continue;
        const pair = `${evidence.student.id} ${evidence.classmate.id}`;
        const known = byPair.get(pair)?.classmate.score ?? -1;
        if (evidence.classmate.score > known) byPair.set(pair, evidence);
      }
      for (const evidence of byPair.values()) report.items.push({ position, title, ...evidence });
    }
    return report;
  }

  /** A scan is cached until the problem's variants or answers change. */
  private async startScan(problemId: string, run: Runner): Promise<Scan> {
    const state = JSON.stringify(
      await this.database.$queryRaw`
        SELECT count(*)::int AS rows, count(s.id)::int AS answers, sum(s.score::numeric)::text,
          max(s.id::text) AS latest
        FROM variants v LEFT JOIN submissions s ON s.variant_id = v.id
        WHERE v.set_problem_id = ${problemId}`,
    );
    const known = this.scans.get(problemId);
    if (known?.state === state) return known;

    const matches = this.turns
      .take('')
      .then((giveBack) => scanProblem(this.database, run, problemId).finally(giveBack));
    matches.catch(() => this.scans.delete(problemId));
    this.scans.set(problemId, { state, matches });
    const [oldest] = this.scans.keys();
    if (oldest && this.scans.size > MAX_CACHED_SCANS) this.scans.delete(oldest);
    return { state, matches };
  }
}
