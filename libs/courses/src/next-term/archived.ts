import { RequestError, type Transaction } from '#platform';

export function archivedError(): RequestError {
  return new RequestError(
    'conflict',
    'archived',
    'This course is archived, so it can only be read. An instructor can restore it in its settings.',
  );
}

export async function isArchived(database: Transaction, courseId: string): Promise<boolean> {
  return (await database.course.count({ where: { id: courseId, archivedAt: { not: null } } })) > 0;
}

export async function assertNotArchived(database: Transaction, courseId: string): Promise<void> {
  if (await isArchived(database, courseId)) throw archivedError();
}
