import { Injectable } from '@nestjs/common';
import { type Caller, type Principal, personOf } from '#accounts';
import { assertOwnIfDemo, findVariant } from '#courses';
import { Database, type JsonBytes, ThreadPool } from '#platform';
import type { Reading, Trial, TrialResult } from './reading.schemas.js';
import { READ, TRY_OUT } from './reading.work.js';
import { SubmissionService } from './submission.service.js';

/**
 * Shows how an answer was read, with each cell in its standard form. It stores nothing and costs no
 * attempt.
 */
@Injectable()
export class ReadingService {
  constructor(
    private readonly database: Database,
    private readonly submissions: SubmissionService,
    private readonly threads: ThreadPool,
  ) {}

  async ofAnswer(caller: Caller, variantId: string, body: Uint8Array): Promise<JsonBytes<Reading>> {
    const { problem } = await findVariant(this.database, caller, variantId);
    return this.threads.for(personOf(caller))(READ, { problem, body, isNew: true });
  }

  async ofSubmission(caller: Caller, id: string): Promise<JsonBytes<Reading>> {
    const { variantId } = await this.submissions.get(caller, id);
    const { problem } = await findVariant(this.database, caller, variantId);
    const body = await this.submissions.body(caller, id);
    return this.threads.for(personOf(caller))(READ, { problem, body, isNew: false });
  }

  /** Lets staff answer a sample as a student would. */
  async ofTrial(principal: Principal, trial: Trial): Promise<JsonBytes<TrialResult>> {
    await assertOwnIfDemo(this.database, principal, [trial]);
    const {
      problem,
      answer: { rows, fields },
      ...options
    } = trial;
    const body = Buffer.from(JSON.stringify({ rows, fields }));
    const run = this.threads.for(personOf(principal));
    return run(TRY_OUT, { ...options, problem: JSON.stringify(problem), body });
  }
}
