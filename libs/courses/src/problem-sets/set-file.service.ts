import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { Authenticator, type Caller } from '#accounts';
import { Database, RequestError, lineSchema } from '#platform';
import { CourseService } from '../course.service.js';
import { assertNotArchived } from '../next-term/archived.js';
import { type ProblemSetView, markingSchema, setChangesSchema } from './problem-set.schemas.js';
import { ProblemSetService } from './problem-set.service.js';
import { sourceOf, summariseSet } from './set-views.js';
import { findSet } from './stored-set.js';

const FORMAT = 'stepmark-problem-set';

export const setFileSchema = z
  .strictObject({
    format: z.literal(FORMAT, 'This is not a problem set that Stepmark exported.'),
    version: z.literal(1, 'This file is from a newer Stepmark, or has lost its version.'),
    ...setChangesSchema
      .omit({ opensAt: true, dueAt: true, closesAt: true, solutionsAt: true })
      .required({ title: true, problems: true }).shape,
    // A file without `marking` was exported when every set was marked by cells.
    marking: markingSchema.default('cells'),
  })
  .describe("A set without its times, which belong to one term, and without its students' work");
export type SetFile = z.output<typeof setFileSchema>;

export const copyRequestSchema = z.strictObject({
  courseId: z.uuid().toLowerCase().optional().describe('Unset: the same course'),
  title: lineSchema(200).optional(),
});
export type CopyRequest = z.output<typeof copyRequestSchema>;

/**
 * Exports and copies sets. A copy is a draft with a new secret, so its students get new variants.
 */
@Injectable()
export class SetFileService {
  constructor(
    private readonly database: Database,
    private readonly sets: ProblemSetService,
    private readonly courses: CourseService,
    private readonly authenticator: Authenticator,
  ) {}

  async export(caller: Caller, id: string): Promise<SetFile> {
    const set = await findSet(this.database, caller, id);
    const { title, practice, lateCredit, feedback } = summariseSet(set);
    const { maxAttempts, newNumbersAfter, scoring, marking, carriedCredit } = set;
    const { attemptCredit, timeLimitMinutes, revealWhenTimeIsUp } = summariseSet(set);
    return {
      format: FORMAT,
      version: 1,
      title,
      ...(set.instructions !== null && { instructions: set.instructions }),
      practice,
      ...(set.isPaperOnly && { paperOnly: true }),
      lateCredit,
      maxAttempts,
      newNumbersAfter,
      scoring,
      feedback,
      marking,
      carriedCredit,
      ...(attemptCredit.length > 0 && { attemptCredit }),
      ...(timeLimitMinutes !== null && { timeLimitMinutes, revealWhenTimeIsUp }),
      ...(set.help !== 'none' && { help: set.help, helpCost: set.helpCost }),
      problems: set.problems.map(sourceOf),
    };
  }

  async copy(caller: Caller, id: string, request: CopyRequest): Promise<ProblemSetView> {
    const file = await this.export(caller, id);
    const sourceCourseId = (await findSet(this.database, caller, id)).courseId;
    const { courseId = sourceCourseId, title = file.title } = request;
    const callerInTarget = await this.authenticator.callerInOtherCourse(caller, courseId);
    if (callerInTarget.role !== 'instructor' && callerInTarget.role !== 'administrator') {
      throw new RequestError('forbidden', 'forbidden', 'You are not an instructor of that course.');
    }
    if (courseId !== sourceCourseId) await this.courses.assertNotDemo(courseId);
    await assertNotArchived(this.database, courseId);
    return this.sets.create(callerInTarget, courseId, { ...file, title });
  }
}

/**
 * Writes a set file with one problem on each line. That is easy to edit, and a problem with a deep
 * tree does not fill the file with indentation.
 */
export function writeSetFile({ problems, ...settings }: SetFile): string {
  const indented = (lines: string[], indent: string): string => indent + lines.join(`,\n${indent}`);
  const settingLines = Object.entries(settings).map(
    ([key, value]) => `"${key}": ${JSON.stringify(value)}`,
  );
  const lines = problems.map((problem) => JSON.stringify(problem));
  return `{\n${indented([...settingLines, `"problems": [\n${indented(lines, '    ')}\n  ]`], '  ')}\n}\n`;
}
