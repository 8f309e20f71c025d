import { queueNotices } from '#accounts';
import type { Correction, MemberRow, Transaction } from '#platform';
import type { StoredSet } from '../problem-sets/stored-set.js';

export interface Reader {
  student: Pick<MemberRow, 'id' | 'name' | 'email'>;
  /** What became of their earlier answers. Undefined if they have none. */
  earlierWork?: 'keep' | 'reset';
}

const EARLIER_WORK = {
  keep: 'What you handed in before still counts. You have all your attempts again.',
  reset:
    'What you handed in before no longer counts, so please answer the corrected problem. You have all your attempts again.',
};

/** Queues a mail to each student, if the correction asks for that, and returns how many. */
export async function mailNotices(
  transaction: Transaction,
  set: StoredSet,
  position: number,
  { before, note, mailBaseUrl }: Correction,
  readers: readonly Reader[],
): Promise<number> {
  if (mailBaseUrl === null) return 0;
  const course = await transaction.course.findUniqueOrThrow({ where: { id: set.courseId } });
  const news =
    before === null
      ? `Problem ${position} was added to ${set.title}`
      : `Problem ${position} of ${set.title} was corrected`;
  const notices = readers.map(({ student, earlierWork }) => ({
    recipient: student,
    subject: `${course.name}: ${news}`,
    text: [
      `${news}.`,
      note && `Your instructor writes:\n${note}`,
      earlierWork && !set.isPractice && EARLIER_WORK[earlierWork],
      `${mailBaseUrl}/courses/${course.id}/sets/${set.id}/${position}`,
      'If you are not signed in there, first open your personal link, or come from your LMS.',
    ]
      .filter(Boolean)
      .join('\n\n'),
  }));
  return queueNotices(transaction, notices, mailBaseUrl);
}
