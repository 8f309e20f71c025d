import { Injectable } from '@nestjs/common';
import { type Caller, type CourseMember, isStudent, studentOf } from '#accounts';
import type { Reference } from '#engine';
import {
  Database,
  type Page,
  RequestError,
  notFound,
  pageArguments,
  readDocument,
  toPage,
} from '#platform';
import { type StoredSet, changeSet, findSet, lockSet } from '../problem-sets/stored-set.js';
import { loadOwnTerms, loadTerms } from '../terms/load-terms.js';
import { areSolutionsOut, notOpenYet } from '../terms/terms.js';
import { SHOWN_VARIANT, findVariant } from './find-variant.js';
import { drawAfresh, makeVariants, studentsLacking } from './make-variants.js';
import { viewVariant } from './variant-view.js';
import type { StoredReference, Variant, VariantQuery } from './variant.schemas.js';

const MAX_PRACTICE_ROUNDS = 1000;

@Injectable()
export class VariantService {
  constructor(private readonly database: Database) {}

  async list(caller: Caller, setId: string, query: VariantQuery): Promise<Page<Variant>> {
    const set = await findSet(this.database, caller, setId);
    const studentId = studentOf(caller) ?? query.studentId;
    if ((query.studentId ?? studentId) !== studentId) throw notFound();
    if (isStudent(caller)) await this.admit(set);

    const where = {
      studentId,
      isReplaced: false,
      setProblemId: { in: set.problems.map(({ id }) => id) },
    };
    const page = { ...pageArguments(query, where), ...SHOWN_VARIANT };
    // New variants sort last, so students who joined late need theirs only while the page has room.
    let mayLack = set.status === 'published';
    for (;;) {
      // Asked before the page is read: variants that another request is making are then not missed.
      mayLack &&= await this.hasLateJoiners(set, studentId);
      const rows = await this.database.variant.findMany(page);
      const room = page.take - rows.length;
      if (!mayLack || room === 0) {
        const termsOf = await loadTerms(
          this.database,
          set,
          rows.map((row) => row.studentId),
        );
        return toPage(
          query,
          rows.map((row) => viewVariant(caller, row, termsOf(row.studentId))),
        );
      }
      mayLack = await this.serveLateJoiners(set.id, studentId, room);
    }
  }

  async get(caller: Caller, id: string): Promise<Variant> {
    const row = await findVariant(this.database, caller, id);
    const { set } = row.setProblem;
    if (isStudent(caller)) await this.admit(set);
    return viewVariant(caller, row, await loadOwnTerms(this.database, set, row.studentId));
  }

  /** For staff, and for its student once their solutions are out. */
  async reference(caller: Caller, id: string): Promise<StoredReference> {
    const { setProblem, studentId, generatorVersion } = await findVariant(
      this.database,
      caller,
      id,
    );
    if (isStudent(caller)) {
      const now = new Date();
      const terms = await loadOwnTerms(this.database, setProblem.set, studentId);
      if (!areSolutionsOut(terms, now)) throw notFound();
      await this.admit(setProblem.set);
      await this.database.variant.update({
        where: { id },
        data: { solutionSeenAt: now },
        select: { id: true },
      });
    }
    const { reference } = await this.database.variant.findUniqueOrThrow({
      where: { id },
      select: { reference: true },
    });
    return { ...readDocument<Reference>(reference), generatorVersion };
  }

  /** Another variant of a practice problem. The one before it can still be opened by its id. */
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
        const earlier = await transaction.variant.findMany({
          where: own,
          select: { fingerprint: true },
        });
        if (earlier.length >= MAX_PRACTICE_ROUNDS) {
          throw new RequestError(
            'conflict',
            'no-fresh-variant',
            `You have had all ${MAX_PRACTICE_ROUNDS} variants of this problem.`,
          );
        }
        await transaction.variant.updateMany({
          where: { ...own, isReplaced: false },
          data: { isReplaced: true },
        });
        const data = drawAfresh(
          set,
          source,
          studentId,
          earlier.map(({ fingerprint }) => fingerprint),
        );
        return transaction.variant.create({ data, select: { id: true } });
      },
    );
    return this.get(student, drawn.id);
  }

  /** Lets a student at the set's problems, which from then on cannot be withdrawn. */
  private async admit({
    id,
    opensAt,
    isSeen,
  }: Pick<StoredSet, 'id' | 'opensAt' | 'isSeen'>): Promise<void> {
    if (opensAt && opensAt > new Date()) throw notOpenYet(opensAt);
    if (isSeen) return;
    const { count } = await this.database.problemSet.updateMany({
      where: { id, status: 'published' },
      data: { isSeen: true },
    });
    if (count === 0) throw notFound();
  }

  private async hasLateJoiners(set: StoredSet, studentId: string | undefined): Promise<boolean> {
    const where = { ...studentsLacking(set), id: studentId };
    return (await this.database.member.findFirst({ where, select: { id: true } })) !== null;
  }

  /** Makes about `wanted` variants. False if the set has been withdrawn meanwhile. */
  private serveLateJoiners(
    setId: string,
    studentId: string | undefined,
    wanted: number,
  ): Promise<boolean> {
    return this.database.$transaction(async (transaction) => {
      const set = await lockSet(transaction, setId);
      if (set?.status !== 'published') return false;
      const students = await transaction.member.findMany({
        where: { ...studentsLacking(set), id: studentId },
        select: { id: true },
        orderBy: { id: 'asc' },
        take: Math.ceil(wanted / set.problems.length),
      });
      await makeVariants(
        transaction,
        set,
        students.map(({ id }) => id),
      );
      return true;
    });
  }
}
