import { Injectable } from '@nestjs/common';
import { AuditService, type Caller } from '#accounts';
import { CourseService, changeSet, isoOrNull, variantsVisibleTo } from '#courses';
import {
  Database,
  type Page,
  type Prisma,
  RequestError,
  isDuplicate,
  notFound,
  pageArguments,
  toPage,
} from '#platform';
import { findKind } from '#problems';
import { SubmissionService } from '../submissions/submission.service.js';
import type { Review, ReviewAnswer, ReviewQuery, ReviewRequest } from './adjustment.schemas.js';
import { OverrideService } from './override.service.js';

const variant = {
  select: {
    id: true,
    student: { select: { id: true, name: true } },
    setProblem: {
      select: {
        position: true,
        kind: true,
        title: true,
        set: { select: { id: true, title: true } },
      },
    },
  },
} as const;
const include = { submission: { select: { attempt: true, variant } } } as const;

const ANSWERED_AT_BY_STATUS = { open: null, answered: { not: null } };

/** Handles a student's request to have a submission looked at, and the staff's reply. */
@Injectable()
export class ReviewService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly submissions: SubmissionService,
    private readonly overrides: OverrideService,
    private readonly audit: AuditService,
  ) {}

  async ask(student: Caller, submissionId: string, { message }: ReviewRequest): Promise<Review> {
    await this.submissions.get(student, submissionId);
    try {
      return viewReview(
        await this.database.review.create({ data: { submissionId, message }, include }),
      );
    } catch (error) {
      if (!isDuplicate(error)) throw error;
      throw new RequestError(
        'conflict',
        'review-open',
        'You have asked about this attempt, and staff have yet to answer.',
      );
    }
  }

  async list(caller: Caller, courseId: string, query: ReviewQuery): Promise<Page<Review>> {
    await this.courses.get(caller, courseId);
    const where = {
      ...reviewsVisibleTo(caller, courseId, query.variantId),
      answeredAt: query.status && ANSWERED_AT_BY_STATUS[query.status],
    };
    const rows = await this.database.review.findMany({ ...pageArguments(query, where), include });
    return toPage(query, rows.map(viewReview));
  }

  async answer(caller: Caller, courseId: string, id: string, given: ReviewAnswer): Promise<Review> {
    const where = { id, ...reviewsVisibleTo(caller, courseId) };
    const row = await this.database.review.findFirst({ where, include });
    if (!row) throw notFound();
    const { problemSetId, variantId, studentId, studentName, position } = viewReview(row);
    const { message, score } = given;

    return changeSet(this.database, caller, problemSetId, async (transaction, set) => {
      const data = { answer: message, answeredBy: caller.name, answeredAt: new Date() };
      const { count } = await transaction.review.updateMany({
        where: { id, answeredAt: null },
        data,
      });
      if (count === 0)
        throw new RequestError('conflict', 'review-answered', 'This has been answered already.');
      if (score !== undefined) {
        await this.overrides.write(transaction, caller, set, variantId, { score, reason: message });
      }
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'review.answered',
        subjectId: studentId,
        details: { member: studentName, set: set.title, position },
      });
      return viewReview({ ...row, ...data });
    });
  }
}

function reviewsVisibleTo(
  caller: Caller,
  courseId: string,
  variantId?: string,
): Prisma.ReviewWhereInput {
  const own = { id: variantId, student: { courseId } };
  return { submission: { variant: { AND: [variantsVisibleTo(caller), own] } } };
}

function viewReview(row: Prisma.ReviewGetPayload<{ include: typeof include }>): Review {
  const { id, submissionId, message, answer, answeredBy, submission } = row;
  const { student, setProblem } = submission.variant;
  return {
    id,
    status: row.answeredAt ? 'answered' : 'open',
    submissionId,
    attempt: submission.attempt || null,
    variantId: submission.variant.id,
    problemSetId: setProblem.set.id,
    setTitle: setProblem.set.title,
    position: setProblem.position,
    problemTitle: setProblem.title ?? findKind(setProblem.kind).title,
    studentId: student.id,
    studentName: student.name,
    message,
    createdAt: row.createdAt.toISOString(),
    answer,
    answeredBy,
    answeredAt: isoOrNull(row.answeredAt),
  };
}
