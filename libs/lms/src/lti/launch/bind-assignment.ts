import type { Transaction } from '#platform';
import type { AssignmentRow, ContextRow } from '../rows.js';
import type { Launch } from './read-launch.js';

/** The course's own set for one that a link names, which after a copy is last term's. */
async function localSetId(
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

/** A link that was given its set by hand names none, but its copy may tell what it was copied from. */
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
 * Ties the link to its set and its column. Grades follow this row, which belongs to one context,
 * and never the set that the launch names. A link with neither set nor column just opens the course.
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
  const asked = named ? await localSetId(transaction, courseId, named.setId) : null;

  let known = await ltiAssignment.findFirst({ where: key });
  if (!known) {
    // A whole class may open a new link in the same second.
    await transaction.$executeRaw`SELECT FROM lti_contexts WHERE id = ${contextId} FOR NO KEY UPDATE`;
    const rows = await ltiAssignment.findMany({ where: { contextId } });
    const { lineItemUrl } = link;
    known =
      rows.find(({ linkId }) => linkId === link.id) ??
      rows.find((row) => row.lineItemUrl === lineItemUrl) ??
      rows.find(
        (row) => asked && row.setId === asked && !row.linkId && !(row.lineItemUrl && lineItemUrl),
      ) ??
      null;
  }
  const isRenamed = named?.isByStaff && named.setId !== known?.namedSetId;
  const namedSetId = isRenamed
    ? named.setId
    : (known?.namedSetId ?? (await inheritedSetId(transaction, launch)));
  if (!known && !namedSetId && !link.lineItemUrl) return { setId: asked };

  const kept = isRenamed ? null : known?.setId;
  const data = {
    ...key,
    namedSetId,
    title: link.title ?? known?.title ?? 'Untitled link',
    setId: kept ?? (namedSetId && (await localSetId(transaction, courseId, namedSetId))),
    lineItemUrl: link.lineItemUrl ?? known?.lineItemUrl ?? null,
  };
  const assignment = known
    ? await changeAssignment(transaction, known, data)
    : await ltiAssignment.create({ data: { ...data, checkAt: new Date() } });
  return { setId: assignment.setId, assignment };
}

/** With another set or column, everything is sent afresh. */
export async function changeAssignment(
  transaction: Transaction,
  known: AssignmentRow,
  data: Partial<AssignmentRow>,
): Promise<AssignmentRow> {
  const differs = (field: keyof AssignmentRow): boolean =>
    field in data && data[field] !== known[field];
  const isMoved = differs('setId') || differs('lineItemUrl');
  const needsCheck = isMoved || differs('linkId') || known.stop !== null;
  if (!needsCheck && !differs('title') && !differs('namedSetId')) return known;
  if (isMoved) await transaction.ltiScore.deleteMany({ where: { assignmentId: known.id } });
  return transaction.ltiAssignment.update({
    where: { id: known.id },
    data: { ...data, ...(needsCheck && { checkAt: new Date() }), ...(isMoved && { stop: null }) },
  });
}

/** Staff choose the set. Other copies of the same link then need no asking. */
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
