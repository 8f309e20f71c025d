import { lockRoster } from '#courses';
import { deleteWork } from '#grading';
import type { Transaction } from '#platform';

/**
 * Deletes a course with all its work. The database deletes the remaining tables' rows by cascade.
 */
export async function removeCourse(transaction: Transaction, courseId: string): Promise<void> {
  await lockRoster(transaction, courseId);
  // With these locks, a request that is using the course waits, and then finds it gone.
  await transaction.$executeRaw`SELECT FROM problem_sets WHERE course_id = ${courseId} ORDER BY id FOR UPDATE`;
  await transaction.$executeRaw`
    SELECT FROM variants v JOIN members m ON m.id = v.student_id
    WHERE m.course_id = ${courseId} FOR UPDATE OF v`;

  const set = { courseId };
  await deleteWork(transaction, { courseId });
  await transaction.setProblem.deleteMany({ where: { set } });
  await transaction.problemSet.deleteMany({ where: set });
  await transaction.auditEntry.deleteMany({ where: { courseId } });
  await transaction.member.deleteMany({ where: { courseId } });
  await transaction.course.deleteMany({ where: { id: courseId } });
}
