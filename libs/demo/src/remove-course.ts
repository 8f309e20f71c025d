import { lockRoster } from '#courses';
import type { Transaction } from '#platform';

/** Deletes a course with all its work. What is not named here goes by cascade. */
export async function removeCourse(transaction: Transaction, courseId: string): Promise<void> {
  await lockRoster(transaction, courseId);
  // Whoever is still at work in it waits, and then finds it gone.
  await transaction.$executeRaw`SELECT FROM problem_sets WHERE course_id = ${courseId} ORDER BY id FOR UPDATE`;
  await transaction.$executeRaw`
    SELECT FROM variants v JOIN members m ON m.id = v.student_id
    WHERE m.course_id = ${courseId} FOR UPDATE OF v`;

  const set = { courseId };
  const variant = { student: { courseId } };
  await transaction.review.deleteMany({ where: { submission: { variant } } });
  await transaction.pastGrade.deleteMany({ where: { submission: { variant } } });
  await transaction.idempotencyKey.deleteMany({ where: { variant } });
  await transaction.submission.deleteMany({ where: { variant } });
  await transaction.variant.deleteMany({ where: variant });
  await transaction.setGrade.deleteMany({ where: { set } });
  await transaction.setProblem.deleteMany({ where: { set } });
  await transaction.problemSet.deleteMany({ where: set });
  await transaction.auditEntry.deleteMany({ where: { courseId } });
  await transaction.member.deleteMany({ where: { courseId } });
  await transaction.course.deleteMany({ where: { id: courseId } });
}
