import { createHmac } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type Caller, isStudent, personOf } from '#accounts';
import { findVariant, helpOffer, loadStudentTerms } from '#courses';
import type { ProblemJson } from '#engine';
import { Database, type JsonBytes, RequestError, ThreadPool, parseStoredJson } from '#platform';
import type { Example } from './help.schemas.js';
import { DRAW_EXAMPLE, type DrawnExample } from './help.work.js';

/** Solves a problem like a student's own that nobody in the course has been given. */
@Injectable()
export class ExampleService {
  constructor(
    private readonly database: Database,
    private readonly threads: ThreadPool,
  ) {}

  async of(caller: Caller, variantId: string): Promise<JsonBytes<Example>> {
    const variant = await findVariant(this.database, caller, variantId);
    const { problem, setProblemId, revision } = variant;
    const { set } = variant.setProblem;
    const terms = await loadStudentTerms(this.database, set, variant.studentId);
    if (isStudent(caller) && !helpOffer(set, variant, terms, new Date()).example) {
      const message = 'This quiz shows no worked example while your clock is running.';
      throw new RequestError('conflict', 'help-not-allowed', message);
    }

    // After a correction, an earlier variant may be of another kind than its problem now is.
    const { kind } = parseStoredJson<ProblemJson>(problem);
    const ofKind = { kind, set: { courseId: set.courseId } };
    const assigned = await this.database.setProblem.findMany({
      where: ofKind,
      select: { id: true, options: true, fixed: true, revision: true },
    });
    const own = assigned.find((one) => one.id === setProblemId && one.revision === revision);
    const draw = (taken: ReadonlySet<string>): Promise<DrawnExample | undefined> =>
      this.threads.for(personOf(caller))(DRAW_EXAMPLE, {
        problem,
        options: own?.fixed === null ? own.options : null,
        assigned: assigned.map(({ options, fixed }) => fixed ?? options ?? '{}'),
        // The whole class has the same example, so asking again brings no further solved problems.
        seed: createHmac('sha256', set.secret).update(`example\n${setProblemId}`).digest('hex'),
        taken,
      });
    const fingerprints = async (fingerprint?: string): Promise<Set<string>> => {
      const where = { setProblemId: { in: [setProblemId, ...assigned.map(({ id }) => id)] } };
      const rows = await this.database.variant.groupBy({
        by: ['fingerprint'],
        where: { ...where, fingerprint },
      });
      return new Set(rows.map((row) => row.fingerprint));
    };

    // The first choice is nearly always free, so the full list is loaded only when it is not.
    let example = await draw(new Set());
    if (example && (await fingerprints(example.fingerprint)).size > 0)
      example = await draw(await fingerprints());
    if (example) return example.json;
    const message = 'There is no example for this problem that would not give an answer away.';
    throw new RequestError('conflict', 'no-example', message);
  }
}
