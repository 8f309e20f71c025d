import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import type { Caller, CourseMember } from '#accounts';
import { Database, RequestError, findInSteps, mapInSteps } from '#platform';
import { findSet, markSeen } from '../problem-sets/stored-set.js';
import { loadStudentTerms, loadTerms } from './load-terms.js';
import { type TermsView, termsSchema, viewTerms } from './terms-view.js';
import { assertMaySeeProblems, closedAt } from './terms.js';

export const studentClockSchema = z
  .object({
    studentId: z.uuid(),
    studentName: z.string(),
    section: z.string().nullable(),
    terms: termsSchema,
  })
  .meta({ id: 'StudentClock' });
export type StudentClock = z.output<typeof studentClockSchema>;

/** Starts and reads the clocks of a timed set. */
@Injectable()
export class ClockService {
  constructor(private readonly database: Database) {}

  async read(student: CourseMember, setId: string): Promise<TermsView> {
    const set = await findSet(this.database, student, setId);
    return viewTerms(await loadStudentTerms(this.database, set, student.memberId));
  }

  /**
   * Starting again changes nothing. It takes no lock on the set, because a whole class starts at
   * once, and a student has no scores to recount before their start.
   */
  async start(student: CourseMember, setId: string): Promise<TermsView> {
    const set = await findSet(this.database, student, setId);
    const terms = await loadStudentTerms(this.database, set, student.memberId);
    if (!terms.clock) throw new RequestError('conflict', 'not-timed', 'This set has no clock.');
    if (terms.clock.startedAt) return viewTerms(terms);

    const now = new Date();
    assertMaySeeProblems({ ...terms, clock: null }, now);
    if (terms.closesAt && now > terms.closesAt) throw closedAt(terms.closesAt);
    await markSeen(this.database, set);
    await this.database.$executeRaw`
      INSERT INTO extensions AS e (set_id, student_id, extra_attempts, started_at)
      VALUES (${setId}, ${student.memberId}, 0, ${now})
      ON CONFLICT (set_id, student_id) DO UPDATE SET started_at = EXCLUDED.started_at
      WHERE e.started_at IS NULL`;
    return viewTerms(await loadStudentTerms(this.database, set, student.memberId));
  }

  async list(caller: Caller, setId: string): Promise<StudentClock[]> {
    const set = await findSet(this.database, caller, setId);
    const termsOf = await loadTerms(this.database, set);
    const students = await findInSteps('id', ({ after, ...step }) =>
      this.database.member.findMany({
        ...step,
        where: { courseId: set.courseId, role: 'student', droppedAt: null, ...after },
        select: { id: true, name: true, section: true },
      }),
    );
    const now = new Date();
    return mapInSteps(students, ({ id, name, section }) => ({
      studentId: id,
      studentName: name,
      section,
      terms: viewTerms(termsOf(id), now),
    }));
  }
}
