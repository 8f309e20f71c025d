import { Injectable } from '@nestjs/common';
import { type Caller, type CourseMember, isStudent, personOf, studentOf } from '#accounts';
import { type Reference, at } from '#engine';
import { readJson } from '#intake';
import {
  Database,
  type Page,
  RequestError,
  type RowSize,
  type Runner,
  ThreadPool,
  type VariantRow,
  notFound,
  pageArguments,
  toSizedPage,
} from '#platform';
import {
  type StoredSet,
  changeSet,
  findSet,
  lockSet,
  markSeen,
} from '../problem-sets/stored-set.js';
import { loadStudentTerms } from '../terms/load-terms.js';
import { areSolutionsReleased, assertMaySeeProblems } from '../terms/terms.js';
import { VARIANT_QUERY, findVariant } from './find-variant.js';
import {
  drawNextRound,
  hasRoomForRound,
  makeVariants,
  ownFingerprints,
  studentsWithoutVariants,
} from './make-variants.js';
import { viewVariants } from './variant-view.js';
import type { StoredReference, Variant, VariantQuery } from './variant.schemas.js';

/** A variant's problem and reference, still as the JSON that is stored. */
export type SolvedVariant = Pick<VariantRow, 'problem' | 'generatorVersion'> & {
  reference: Uint8Array;
};

@Injectable()
export class VariantService {
  constructor(
    private readonly database: Database,
    private readonly threads: ThreadPool,
  ) {}

  async list(caller: Caller, setId: string, query: VariantQuery): Promise<Page<Variant>> {
    const set = await findSet(this.database, caller, setId);
    const studentId = studentOf(caller) ?? query.studentId;
    if ((query.studentId ?? studentId) !== studentId) throw notFound();
    if (isStudent(caller)) {
      assertMaySeeProblems(await loadStudentTerms(this.database, set, studentId), new Date());
      await markSeen(this.database, set);
    }

    const where = {
      studentId,
      isReplaced: false,
      setProblemId: { in: set.problems.map(({ id }) => id) },
    };
    const page = pageArguments(query, where);
    const run = this.threads.for(personOf(caller));
    // Students who joined after publishing get their variants here. New variants sort last, so they
    // need to be made only while the page still has space.
    let mayNeedVariants = set.status === 'published';
    for (;;) {
      // This is checked before the page is read. In the other order, variants that another request
      // stores between the two queries would be missed.
      mayNeedVariants &&= await this.hasLateJoiners(set, studentId);
      const found = await this.database.variant.findMany({ ...page, select: { id: true } });
      const { items, next } = toSizedPage(query, await this.sizesOf(found));
      if (!mayNeedVariants || next !== null) {
        const rows = await this.database.variant.findMany({
          where: { id: { in: items.map(({ id }) => id) } },
          orderBy: { id: 'asc' },
          ...VARIANT_QUERY,
        });
        return { items: await viewVariants(this.database, caller, rows), next };
      }
      const spaceOnPage = page.take - found.length;
      mayNeedVariants = await this.makeVariantsForLateJoiners(set.id, studentId, spaceOnPage, run);
    }
  }

  async get(caller: Caller, id: string): Promise<Variant> {
    const row = await findVariant(this.database, caller, id);
    const { set } = row.setProblem;
    if (isStudent(caller)) await markSeen(this.database, set);
    return at(await viewVariants(this.database, caller, [row]), 0);
  }

  reference(caller: Caller, id: string): Promise<StoredReference> {
    return this.withSolution(caller, id, ({ reference, generatorVersion }) =>
      Promise.resolve({ ...readJson<Reference>(reference), generatorVersion }),
    );
  }

  /** Lends the solution to staff at any time, and to its student once solutions are released. */
  async withSolution<Result>(
    caller: Caller,
    id: string,
    use: (solved: SolvedVariant) => Promise<Result>,
  ): Promise<Result> {
    const { problem, setProblem, studentId, generatorVersion } = await findVariant(
      this.database,
      caller,
      id,
    );
    if (isStudent(caller)) {
      const now = new Date();
      const terms = await loadStudentTerms(this.database, setProblem.set, studentId);
      if (!areSolutionsReleased(terms, now)) throw notFound();
      await markSeen(this.database, setProblem.set);
      await this.database.variant.update({
        where: { id },
        data: { solutionSeenAt: now },
        select: { id: true },
      });
    }
    return this.database.bytes.lend('reference', id, (reference) => {
      if (reference.length === 0) throw notFound();
      return use({ problem, reference, generatorVersion });
    });
  }

  /** Replaces a practice variant with a new one. The old one can still be opened by its id. */
  async drawAnother(student: CourseMember, id: string): Promise<Variant> {
    const { setProblem, studentId } = await findVariant(this.database, student, id);
    const drawn = await changeSet(
      this.database,
      student,
      setProblem.setId,
      async (transaction, set) => {
        const source = set.problems.find((problem) => problem.id === setProblem.id);
        if (!set.isPractice || source?.fixed !== null) {
          throw new RequestError(
            'conflict',
            'no-fresh-variant',
            'Only a generated problem of a practice set has fresh variants.',
          );
        }
        const own = { studentId, setProblemId: source.id };
        const earlier = await ownFingerprints(transaction, own);
        if (!(await hasRoomForRound(transaction, own))) {
          throw new RequestError(
            'conflict',
            'no-fresh-variant',
            `You have had all ${earlier.length} variants of this problem.`,
          );
        }
        await transaction.variant.updateMany({
          where: { ...own, isReplaced: false },
          data: { isReplaced: true },
        });
        const run = this.threads.for(personOf(student));
        const data = await drawNextRound(transaction, set, source, studentId, earlier, run);
        return transaction.variant.create({ data, select: { id: true } });
      },
    );
    return this.get(student, drawn.id);
  }

  private sizesOf(variants: { id: string }[]): Promise<RowSize[]> {
    return this.database.$queryRaw<RowSize[]>`
      SELECT id, octet_length(problem) + octet_length(sheet) AS bytes FROM variants
      WHERE id = ANY(${variants.map(({ id }) => id)}::uuid[]) ORDER BY id`;
  }

  private async hasLateJoiners(set: StoredSet, studentId: string | undefined): Promise<boolean> {
    const where = { ...studentsWithoutVariants(set), id: studentId };
    return (await this.database.member.findFirst({ where, select: { id: true } })) !== null;
  }

  /** Makes about `wanted` variants. Returns false if the set has been unpublished meanwhile. */
  private makeVariantsForLateJoiners(
    setId: string,
    studentId: string | undefined,
    wanted: number,
    run: Runner,
  ): Promise<boolean> {
    return this.database.$transaction(async (transaction) => {
      const set = await lockSet(transaction, setId);
      if (set?.status !== 'published') return false;
      const students = await transaction.member.findMany({
        where: { ...studentsWithoutVariants(set), id: studentId },
        select: { id: true },
        orderBy: { id: 'asc' },
        take: Math.ceil(wanted / set.problems.length),
      });
      await makeVariants(
        transaction,
        set,
        students.map(({ id }) => id),
        run,
      );
      return true;
    });
  }
}
