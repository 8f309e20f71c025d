import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { type Caller, isStudent } from '#accounts';
import {
  MemberService,
  WITH_TIME_ZONE,
  feedbackFor,
  instructionsFor,
  hidesOutline,
  loadNotices,
  noticeOrNullSchema,
  outlineOf,
  pointsPossible,
  problemOutlineSchema,
  progressSchema,
  roundSchema,
  termsOf,
  termsSchema,
  viewProgress,
  viewTerms,
} from '#courses';
import { problemsFor } from '#engine';
import { Database, Scoring } from '#platform';

export const setWorkSchema = z
  .object({
    id: z.uuid(),
    title: z.string(),
    instructions: z.string().nullable().describe('For a student, null until the set opens'),
    practice: z.boolean(),
    scoring: z.enum(Scoring),
    terms: termsSchema,
    points: z
      .number()
      .nullable()
      .describe('Null if there are none, or the feedback level hides them'),
    possible: z.number(),
    excused: z.boolean().describe('The set counts neither for nor against the student'),
    handingIn: z.boolean().describe('The time is up, and a draft has yet to be handed in'),
    problemCount: z
      .int()
      .describe('`problems` itself is empty for a student until their clock starts'),
    problems: z.array(
      problemOutlineSchema.extend({
        ...progressSchema.shape,
        round: roundSchema,
        hasDraft: z.boolean(),
        correction: noticeOrNullSchema,
      }),
    ),
  })
  .meta({ id: 'SetWork' });
export type SetWork = z.output<typeof setWorkSchema>;

const NO_VARIANT_YET = {
  round: 0,
  attempts: 0,
  freeAttempts: 0,
  helpCount: 0,
  helpCost: 0,
  score: null,
  earned: null,
  override: null,
  overrideReason: null,
  draft: null,
};

/**
 * Gives one student's row of the gradebook in detail. It includes no problem's content, so reading
 * it does not mark a set as seen.
 */
@Injectable()
export class WorkService {
  constructor(
    private readonly database: Database,
    private readonly members: MemberService,
  ) {}

  async list(caller: Caller, courseId: string, studentId: string): Promise<SetWork[]> {
    await this.members.get(caller, courseId, studentId);
    const own = { where: { studentId } };
    const variants = {
      where: { studentId, isReplaced: false },
      omit: { problem: true, sheet: true, reference: true },
      include: { draft: { select: { handInAt: true } } },
    } as const;
    const releasedOnly = isStudent(caller) && {
      OR: [{ isPaperOnly: false }, { isReleased: true }],
    };
    const sets = await this.database.problemSet.findMany({
      where: { courseId, status: 'published', ...releasedOnly },
      include: {
        ...WITH_TIME_ZONE,
        extensions: own,
        grades: own,
        problems: {
          omit: { options: true, fixed: true },
          include: { variants },
          orderBy: { position: 'asc' },
        },
      },
      orderBy: { id: 'asc' },
    });

    const noticeOf = await loadNotices(
      this.database,
      sets.flatMap(({ problems }) => problems.flatMap((problem) => problem.variants)),
    );
    const now = new Date();
    const isPast = (time: Date | null | undefined): boolean => time instanceof Date && time < now;
    return sets.map((set) => {
      const terms = termsOf(set, set.course.timeZone, set.extensions[0]);
      const problems = problemsFor(set, studentId);
      const points = set.grades[0]?.points ?? null;
      // As in `setsVisibleTo`: whoever has no points for an exam on paper may yet sit it.
      const isUnsat = isStudent(caller) && set.isPaperOnly && points === null;
      return {
        id: set.id,
        title: set.title,
        instructions: isUnsat ? null : instructionsFor(caller, set, viewTerms(terms)),
        practice: set.isPractice,
        scoring: set.scoring,
        terms: viewTerms(terms, now),
        points: feedbackFor(caller, terms) === 'none' ? null : points,
        possible: pointsPossible(set.problems),
        excused: set.grades[0]?.isExcused ?? false,
        handingIn: problems.some(({ variants }) => isPast(variants[0]?.draft?.handInAt)),
        problemCount: problems.length,
        problems: (isUnsat || hidesOutline(caller, terms) ? [] : problems).map((problem) => {
          const variant = problem.variants[0] ?? NO_VARIANT_YET;
          const progress = viewProgress(caller, variant, terms);
          return {
            ...outlineOf(problem),
            ...progress,
            round: variant.round,
            hasDraft: variant.draft !== null,
            correction: noticeOf(problem.variants[0]?.id),
          };
        }),
      };
    });
  }
}
