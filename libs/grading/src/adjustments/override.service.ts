import { Injectable } from '@nestjs/common';
import { AuditService, type Caller } from '#accounts';
import {
  type StoredSet,
  type Variant,
  VariantService,
  changeSet,
  countedScoreSql,
  findCurrentVariantId,
  findVariant,
  lockVariants,
  recount,
} from '#courses';
import { Database, Prisma, type Transaction } from '#platform';
import type { Override } from './adjustment.schemas.js';
import { assertGraded } from './assert-graded.js';

/**
 * Lets staff set a score by hand. An override counts, whatever is handed in or regraded later,
 * until it is removed. It is for the problem, whichever of the student's variants it is set on.
 */
@Injectable()
export class OverrideService {
  constructor(
    private readonly database: Database,
    private readonly variants: VariantService,
    private readonly audit: AuditService,
  ) {}

  /** Sets the override, or removes it if `override` is null. */
  async set(caller: Caller, variantId: string, override: Override | null): Promise<Variant> {
    const { setId } = (await findVariant(this.database, caller, variantId)).setProblem;
    await changeSet(this.database, caller, setId, (transaction, set) =>
      this.write(transaction, caller, set, variantId, override),
    );
    return this.variants.get(caller, variantId);
  }

  /** Does the same within the caller's transaction, which must hold the set's lock. */
  async write(
    transaction: Transaction,
    caller: Caller,
    set: StoredSet,
    variantId: string,
    override: Override | null,
  ): Promise<void> {
    if (override) assertGraded(set);
    const variant = await findVariant(transaction, caller, variantId);
    const { studentId, setProblem } = variant;
    const id = await findCurrentVariantId(transaction, variant);
    await lockVariants(transaction, set.id, [studentId]);
    const before = await transaction.variant.findUniqueOrThrow({
      where: { id },
      select: { score: true, override: true, student: { select: { name: true } } },
    });
    if (!override && before.override === null) return;

    const [after] = await transaction.$queryRaw<{ score: number | null }[]>`
      UPDATE variants
      SET override = given.score, override_reason = ${override?.reason ?? null},
        score = ${Prisma.raw(countedScoreSql('given.score', 'earned'))}
      FROM (SELECT ${override?.score ?? null}::float8 AS score) given
      WHERE id = ${id} RETURNING variants.score`;
    await recount(transaction, set, [studentId]);
    await this.audit.record(transaction, caller, {
      courseId: set.courseId,
      action: override ? 'grade.overridden' : 'grade.override_removed',
      subjectId: studentId,
      details: {
        member: before.student.name,
        set: set.title,
        position: setProblem.position,
        changes: { score: { from: before.score, to: after?.score } },
        reason: override?.reason,
      },
    });
  }
}
