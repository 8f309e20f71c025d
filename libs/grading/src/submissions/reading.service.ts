import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { type Caller, type Principal, personOf } from '#accounts';
import { assertOwnIfDemo, findVariant } from '#courses';
import { writeJson } from '#intake';
import { Database, type JsonBytes, ThreadPool, giveAway } from '#platform';
import { CHECK_LENGTH } from './file-size.work.js';
import type { Reading, Trial, TrialResult } from './reading.schemas.js';
import { READ, TRY_OUT } from './reading.work.js';
import { SubmissionService } from './submission.service.js';
import type { SentFile } from './submission.store.js';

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

  async ofAnswer(
    caller: Caller,
    variantId: string,
    { body, refusal }: SentFile,
    columns?: readonly string[],
  ): Promise<JsonBytes<Reading>> {
    const { problem } = await findVariant(this.database, caller, variantId);
    if (refusal) return writeJson({ rows: [], fields: {}, issues: [...refusal] });
    const run = this.threads.for(personOf(caller));
    return run(READ, { problem, body: giveAway(body), isNew: true, columns });
  }

  /**
   * Why a file of this length cannot answer the variant, if it cannot. This is asked before access
   * is checked, so the result is only for passing on as the `refusal` of a `SentFile`.
   */
  async refusalOf(person: string, variantId: string, bytes: number): Promise<SentFile['refusal']> {
    if (!z.guid().safeParse(variantId).success) return undefined;
    const where = { id: variantId };
    const variant = await this.database.variant.findUnique({ where, select: { problem: true } });
    return variant ? this.threads.for(person)(CHECK_LENGTH, { ...variant, bytes }) : undefined;
  }

  async ofSubmission(caller: Caller, id: string): Promise<JsonBytes<Reading>> {
    const { variantId } = await this.submissions.get(caller, id);
    const { problem } = await findVariant(this.database, caller, variantId);
    const run = this.threads.for(personOf(caller));
    return this.database.bytes.lend('body', id, (body) =>
      run(READ, { problem, body, isNew: false }),
    );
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
