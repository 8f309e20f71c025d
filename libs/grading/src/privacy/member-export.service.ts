import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { AuditService, type Caller, findMember, isStudent } from '#accounts';
import {
  DraftService,
  MemberService,
  VariantService,
  isoOrNull,
  variantsVisibleTo,
} from '#courses';
import { Database, type MemberRow, type Page, type PageQuery } from '#platform';
import { ReviewService } from '../adjustments/review.service.js';
import { WorkService } from '../gradebook/work.service.js';
import { SubmissionService } from '../submissions/submission.service.js';
import type { ExportedSubmission, ExportedVariant, MemberExport } from './privacy.schemas.js';
import { loadRecords } from './records.js';

const PAGE_SIZE = 20;

/**
 * Exports everything stored about one member. Their work is read through the usual services, with
 * the caller's rights, so an export shows a student no more than their pages do.
 */
@Injectable()
export class MemberExportService {
  constructor(
    private readonly database: Database,
    private readonly members: MemberService,
    private readonly work: WorkService,
    private readonly variants: VariantService,
    private readonly drafts: DraftService,
    private readonly submissions: SubmissionService,
    private readonly reviews: ReviewService,
    private readonly audit: AuditService,
  ) {}

  /**
   * Returns a `MemberExport` as a stream of JSON, so that all the answers are never in memory at
   * once.
   */
  async open(
    caller: Caller,
    courseId: string,
    id: string,
  ): Promise<{ name: string; json: Readable }> {
    const view = await this.members.get(caller, courseId, id);
    const member = await findMember(this.database, caller, courseId, id);
    if (!isStudent(caller)) await this.recordExport(caller, member);
    const head: Omit<MemberExport, 'reviews' | 'variants' | 'submissions'> = {
      exportedAt: new Date().toISOString(),
      course: await this.database.course.findUniqueOrThrow({
        where: { id: courseId },
        select: { id: true, name: true, timeZone: true },
      }),
      member: {
        ...view,
        createdAt: member.createdAt.toISOString(),
        droppedAt: isoOrNull(member.droppedAt),
      },
      problemSets: await this.work.list(caller, courseId, id),
      ...(await loadRecords(this.database, member, !isStudent(caller))),
    };
    const variants = await this.database.variant.findMany({
      where: { AND: [variantsVisibleTo(caller), { studentId: id }] },
      select: { id: true, solutionSeenAt: true },
      orderBy: { id: 'asc' },
    });
    const text = streamJson(head, {
      reviews: flatMapAsync(variants, ({ id: variantId }) =>
        allPages((page) =>
          this.reviews.list(caller, courseId, { ...page, order: 'oldest', variantId }),
        ),
      ),
      variants: flatMapAsync(variants, (variant) => this.variant(caller, variant)),
      submissions: flatMapAsync(variants, (variant) => this.answersTo(caller, variant.id)),
    });
    return { name: member.name, json: Readable.from(text, { objectMode: false }) };
  }

  /**
   * Locks the member first. Otherwise an erasure running at the same time could be followed by this
   * audit entry, which has their name.
   */
  private recordExport(caller: Caller, { id, courseId, name }: MemberRow): Promise<void> {
    return this.database.$transaction(async (transaction) => {
      await transaction.$executeRaw`SELECT FROM members WHERE id = ${id} FOR KEY SHARE`;
      await findMember(transaction, caller, courseId, id);
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'member.exported',
        subjectId: id,
        details: { member: name },
      });
    });
  }

  private async *variant(
    caller: Caller,
    { id, solutionSeenAt }: { id: string; solutionSeenAt: Date | null },
  ): AsyncGenerator<ExportedVariant> {
    const variant = await this.variants.get(caller, id);
    const maySee = !isStudent(caller) || variant.terms.solutionsOut;
    yield {
      ...variant,
      solution: maySee ? (await this.variants.reference(caller, id)).solution : null,
      solutionSeenAt: isoOrNull(solutionSeenAt),
      draft: await this.drafts.get(caller, id),
    };
  }

  private async *answersTo(caller: Caller, variantId: string): AsyncGenerator<ExportedSubmission> {
    const { submissions } = this;
    const keys = await this.database.idempotencyKey.findMany({ where: { variantId } });
    for await (const item of allPages((page) =>
      submissions.listOfVariant(caller, variantId, page),
    )) {
      const { bytes, giveBack } = await submissions.body(caller, item.id);
      const body = bytes.toString('base64');
      giveBack();
      yield {
        ...item,
        pastGrades: await submissions.history(caller, item.id),
        idempotencyKeys: keys.filter((row) => row.submissionId === item.id).map(({ key }) => key),
        body,
      };
    }
  }
}

async function* allPages<Item>(
  list: (query: PageQuery) => Promise<Page<Item>>,
): AsyncGenerator<Item> {
  for (let cursor: string | undefined; ;) {
    const { items, next } = await list({ limit: PAGE_SIZE, cursor });
    yield* items;
    if (next === null) return;
    cursor = next;
  }
}

async function* flatMapAsync<Source, Item>(
  sources: Source[],
  itemsFor: (source: Source) => AsyncIterable<Item>,
): AsyncGenerator<Item> {
  for (const source of sources) yield* itemsFor(source);
}

/** Writes `head` indented, and then each list with one item on each line. */
async function* streamJson(
  head: object,
  lists: Record<string, AsyncIterable<object>>,
): AsyncGenerator<string> {
  yield JSON.stringify(head, null, 2).slice(0, -'\n}'.length);
  for (const [name, items] of Object.entries(lists)) {
    yield `,\n  "${name}": [`;
    let separator = '';
    for await (const item of items) {
      yield `${separator}\n    ${JSON.stringify(item)}`;
      separator = ',';
    }
    yield '\n  ]';
  }
  yield '\n}\n';
}
