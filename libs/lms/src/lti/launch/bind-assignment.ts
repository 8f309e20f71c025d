import { HOUR, MINUTE, type Transaction, fromNow } from '#platform';
import { replaceScores } from '../passback/queue-scores.js';
import type { AssignmentRow, ContextRow } from '../rows.js';
import { isSameColumn } from '../services/service-urls.js';
import type { Launch } from './read-launch.js';

/**
 * Finds this course's version of the set that a link names. After an LMS course is copied, its
 * links still name last term's sets, so this looks for copies of the set as well.
 */
export async function localSetId(
  database: Transaction,
  courseId: string,
  id: string,
): Promise<string | null> {
  const set = await database.problemSet.findFirst({
    where: { courseId, OR: [{ id }, { ltiCopies: { some: { originalId: id } } }] },
    select: { id: true },
  });
  return set?.id ?? null;
}

/**
 * Finds the set of the link that this one was copied from. It is needed when the original's set was
 * chosen by hand in Stepmark, because the copied link then names no set itself.
 */
async function inheritedSetId(database: Transaction, launch: Launch): Promise<string | null> {
  const { platformId, context, link } = launch;
  if (!link?.history.length) return null;
  const original = await database.ltiAssignment.findFirst({
    where: {
      linkId: { in: link.history },
      context: { platformId, lmsId: { in: context.history } },
    },
    orderBy: { id: 'desc' },
  });
  return original?.setId ?? null;
}

/**
 * Finds or creates the assignment that connects the launched link to a set and a grade column.
 *
 * Grades are sent according to this row, which belongs to one LMS course. They never follow the set
 * that a launch names, which may be last term's, or one that a student put into the URL. A link
 * with neither a set nor a column gets no row, and just opens the course.
 */
export async function bindAssignment(
  transaction: Transaction,
  context: ContextRow,
  launch: Launch,
): Promise<{ setId: string | null; assignment?: AssignmentRow }> {
  const { link, named } = launch;
  if (!link) return { setId: null };
  const { id: contextId, courseId } = context;
  const { ltiAssignment } = transaction;
  const key = { contextId, linkId: link.id };
  const requestedSetId = named ? await localSetId(transaction, courseId, named.setId) : null;

  let known = await ltiAssignment.findFirst({ where: key });
  if (!known) {
    // A whole class may open a new link in the same second, so lock before creating its row.
    await transaction.$executeRaw`SELECT FROM lti_contexts WHERE id = ${contextId} FOR NO KEY UPDATE`;
    const rows = await ltiAssignment.findMany({ where: { contextId } });
    const { lineItemUrl } = link;
    known =
      rows.find(({ linkId }) => linkId === link.id) ??
      rows.find((row) => isSameColumn(row.lineItemUrl, lineItemUrl)) ??
      rows.find(
        (row) =>
          requestedSetId &&
          row.setId === requestedSetId &&
          !row.linkId &&
          !(row.lineItemUrl && lineItemUrl),
      ) ??
      null;
  }
  const namesAnotherSet = named?.isByStaff && named.setId !== known?.namedSetId;
  const namedSetId = namesAnotherSet
    ? named.setId
    : (known?.namedSetId ?? (await inheritedSetId(transaction, launch)));
  if (!known && !namedSetId && !link.lineItemUrl) return { setId: requestedSetId };

  const currentSetId = namesAnotherSet ? null : known?.setId;
  const knownUrl = known?.lineItemUrl ?? null;
  const data = {
    ...key,
    namedSetId,
    title: link.title ?? known?.title ?? 'Untitled link',
    setId: currentSetId ?? (namedSetId && (await localSetId(transaction, courseId, namedSetId))),
    lineItemUrl: isSameColumn(knownUrl, link.lineItemUrl)
      ? knownUrl
      : (link.lineItemUrl ?? knownUrl),
  };
  if (known && data.lineItemUrl !== known.lineItemUrl) {
    // A search may have found the link's new column before this launch told whose it is.
    const where = { contextId, linkId: null, lineItemUrl: data.lineItemUrl };
    await ltiAssignment.deleteMany({ where: { ...where, id: { not: known.id } } });
  }
  const assignment = known
    ? await changeAssignment(transaction, known, { ...data, ...checkAfterLaunch(known, launch) })
    : await ltiAssignment.create({ data: { ...data, checkAt: new Date() } });
  return { setId: assignment.setId, assignment };
}

/** Has the column read if that was a while ago, so that a course reset is noticed at first use. */
function checkAfterLaunch(known: AssignmentRow, { role }: Launch): Partial<AssignmentRow> {
  const { checkedAt, checkAt } = known;
  const isOld = checkedAt !== null && checkedAt < fromNow(role === 'student' ? -HOUR : -MINUTE);
  return isOld && checkAt > fromNow(MINUTE) ? { checkAt: new Date() } : {};
}

/** What we know of a column, and must forget when an assignment gets another. */
const UNKNOWN_COLUMN = {
  columnLabel: null,
  columnMaximum: null,
  columnResourceId: null,
  columnLinkId: null,
  columnDueAt: null,
  columnReadAt: null,
  sendFailures: 0,
  retryAt: null,
};

/**
 * Updates an assignment. A first column gets all the grades. With a new set, the old set's grades are
 * taken out of the column.
 */
export async function changeAssignment(
  transaction: Transaction,
  known: AssignmentRow,
  data: Partial<AssignmentRow>,
): Promise<AssignmentRow> {
  const differs = (field: keyof AssignmentRow): boolean =>
    field in data && data[field] !== known[field];
  const isMoved = differs('setId') || differs('lineItemUrl');
  const mayHaveResumed = known.stop === 'column_gone' || known.stop === 'course_concluded';
  const needsCheck = isMoved || differs('linkId') || mayHaveResumed;
  if (!needsCheck && !(Object.keys(data) as (keyof AssignmentRow)[]).some(differs)) return known;
  // A course reset can replace a link's column with an empty one. What we sent is then remembered,
  // so that it is found to be missing and not quietly sent again.
  const isReplaced = known.lineItemUrl !== null && Boolean(data.lineItemUrl) && !differs('setId');
  if (differs('lineItemUrl') && !isReplaced) {
    await transaction.ltiScore.deleteMany({ where: { assignmentId: known.id } });
  } else if (differs('setId')) {
    await replaceScores(transaction, known.id);
  }
  return transaction.ltiAssignment.update({
    where: { id: known.id },
    data: {
      ...(differs('lineItemUrl') && { ...UNKNOWN_COLUMN, needsColumn: false }),
      ...(differs('setId') && { isOff: false }),
      ...(isMoved && { stop: null }),
      ...(needsCheck && { checkAt: new Date() }),
      ...data,
    },
  });
}

/**
 * Stores the set that staff chose for an assignment. The choice is remembered for the set that the
 * link names, so that they are not asked again for other copies of the link.
 */
export async function chooseSet(
  transaction: Transaction,
  assignment: AssignmentRow,
  courseId: string,
  setId: string,
): Promise<void> {
  await changeAssignment(transaction, assignment, { setId });
  const originalId = assignment.namedSetId;
  if (!originalId || (await localSetId(transaction, courseId, originalId))) return;
  await transaction.ltiSetCopy.createMany({
    data: { courseId, originalId, setId },
    skipDuplicates: true,
  });
}
