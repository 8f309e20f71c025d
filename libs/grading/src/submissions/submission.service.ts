import { Injectable } from '@nestjs/common';
import { type Caller, isStudent } from '#accounts';
import {
  type Terms,
  WITH_TIME_ZONE,
  feedbackFor,
  findSet,
  findVariant,
  isLateAt,
  loadStudentTerms,
  loadTerms,
  variantsVisibleTo,
} from '#courses';
import { decodeText } from '#intake';
import {
  Database,
  type Page,
  type PageQuery,
  type Prisma,
  type RowSize,
  notFound,
  pageArguments,
  parseStoredJson,
  toSizedPage,
} from '#platform';
import { limitFeedback } from './feedback.js';
import { findUnscored } from './find-unscored.js';
import { UNSCORED, toResult } from './result.js';
import {
  MAX_LISTED_BYTES,
  type PastGrade,
  type Submission,
  type SubmissionQuery,
} from './submission.schemas.js';

const SUBMISSION_QUERY = {
  omit: { body: true },
  include: {
    variant: {
      select: {
        studentId: true,
        setProblem: { select: { position: true, set: { include: WITH_TIME_ZONE } } },
      },
    },
  },
} as const;
type LoadedSubmission = Prisma.SubmissionGetPayload<typeof SUBMISSION_QUERY>;

/** Reads stored submissions. A student can read their own, and staff all those of their course. */
@Injectable()
export class SubmissionService {
  constructor(private readonly database: Database) {}

  async listOfVariant(
    caller: Caller,
    variantId: string,
    query: PageQuery,
  ): Promise<Page<Submission>> {
    const where = { id: variantId, ...variantsVisibleTo(caller) };
    if ((await this.database.variant.count({ where })) === 0) throw notFound();
    return this.list(caller, query, { variantId });
  }

  async listOfSet(
    caller: Caller,
    setId: string,
    query: SubmissionQuery,
  ): Promise<Page<Submission>> {
    await findSet(this.database, caller, setId);
    return this.list(caller, query, {
      ...(query.status === 'graded' && { attempt: { not: UNSCORED } }),
      ...(query.status === 'unscored' && {
        AND: { id: { in: await findUnscored(this.database, setId) } },
      }),
      variant: {
        AND: [variantsVisibleTo(caller), { studentId: query.studentId, setProblem: { setId } }],
      },
    });
  }

  async get(caller: Caller, id: string): Promise<Submission> {
    const { items } = await this.list(
      caller,
      { limit: 1 },
      { id, variant: variantsVisibleTo(caller) },
    );
    if (!items[0]) throw notFound();
    return items[0];
  }

  /** The bytes exactly as they were sent. Call `giveBack` when they are no longer needed. */
  async body(caller: Caller, id: string): Promise<{ bytes: Buffer; giveBack: () => void }> {
    const where = { id, variant: variantsVisibleTo(caller) };
    if ((await this.database.submission.count({ where })) === 0) throw notFound();
    const giveBack = await this.database.bytes.takeRoom('body', id);
    try {
      return { bytes: await this.database.bytes.loadOne('body', id), giveBack };
    } catch (error) {
      giveBack();
      throw error;
    }
  }

  /** The grades that regrades have replaced, oldest first. */
  async history(caller: Caller, submissionId: string): Promise<PastGrade[]> {
    const { variantId, studentId } = await this.get(caller, submissionId);
    const { set } = (await findVariant(this.database, caller, variantId)).setProblem;
    const level = feedbackFor(caller, await loadStudentTerms(this.database, set, studentId));
    const rows = await this.database.pastGrade.findMany({
      where: { submissionId },
      orderBy: { regradeId: 'asc' },
    });
    return rows.map(({ regradeId, replacedAt, graderVersion, grade }) => ({
      regradeId,
      replacedAt: replacedAt.toISOString(),
      graderVersion,
      grade: limitFeedback(parseStoredJson(grade), level),
    }));
  }

  /** `where` must select submissions of a single set, because only one set's terms are loaded. */
  private async list(
    caller: Caller,
    query: PageQuery,
    where: Prisma.SubmissionWhereInput,
  ): Promise<Page<Submission>> {
    const { items: wanted, next } = await this.findPage(query, where);
    if (wanted.length === 0) return { items: [], next };
    const items = await this.database.submission.findMany({
      where: { id: { in: wanted.map(({ id }) => id) } },
      orderBy: { id: 'asc' },
      ...SUBMISSION_QUERY,
    });
    const set = items[0]?.variant.setProblem.set;
    if (!set) return { items: [], next };
    const termsOf = await loadTerms(
      this.database,
      set,
      items.map(({ variant }) => variant.studentId),
    );
    const smallBodies = await this.database.$queryRaw<{ id: string; body: Uint8Array }[]>`
      SELECT id, body FROM submissions
      WHERE id = ANY(${items.map(({ id }) => id)}) AND octet_length(body) <= ${MAX_LISTED_BYTES}`;
    const texts = new Map(smallBodies.map(({ id, body }) => [id, textOf(body)]));
    return {
      items: items.map((row) =>
        viewSubmission(caller, row, termsOf(row.variant.studentId), texts.get(row.id) ?? null),
      ),
      next,
    };
  }

  private async findPage(
    query: PageQuery,
    where: Prisma.SubmissionWhereInput,
  ): Promise<Page<RowSize>> {
    const found = await this.database.submission.findMany({
      ...pageArguments(query, where),
      select: { id: true },
    });
    if (found.length <= 1) return { items: found.map(({ id }) => ({ id, bytes: 0 })), next: null };
    const sizes = await this.database.$queryRaw<RowSize[]>`
      SELECT id, COALESCE(octet_length(grade), 0) +
        CASE WHEN octet_length(body) <= ${MAX_LISTED_BYTES} THEN octet_length(body) ELSE 0 END AS bytes
      FROM submissions WHERE id = ANY(${found.map(({ id }) => id)}::uuid[]) ORDER BY id`;
    return toSizedPage(query, sizes);
  }
}

function viewSubmission(
  caller: Caller,
  row: LoadedSubmission,
  terms: Terms,
  text: string | null,
): Submission {
  const { variantId, variant, graderVersion, fault, enteredBy } = row;
  const { position } = variant.setProblem;
  return {
    ...toResult(row, feedbackFor(caller, terms)),
    enteredBy,
    late: enteredBy === null && isLateAt(terms, row.receivedAt),
    automatic: row.isAutomatic,
    variantId,
    studentId: variant.studentId,
    position,
    graderVersion,
    text,
    // The grader's error may quote the solution, so only staff see it.
    ...(fault !== null && !isStudent(caller) && { fault }),
  };
}

function textOf(body: Uint8Array): string | null {
  try {
    const text = decodeText(body);
    return text.includes('\0') ? null : text;
  } catch {
    // A body that is not text, or that the decoder fails on, must not make the whole list fail.
    return null;
  }
}
