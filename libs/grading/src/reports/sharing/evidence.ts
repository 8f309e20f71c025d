import { type MarkingOptions, at } from '#engine';
import type { Database, Runner } from '#platform';
import { MARK_ON_BOTH, type MarkedSide } from './compare.work.js';
import type { Match, ScannedVariant } from './scan-problem.js';
import type { SharingFlag, Side } from './sharing.schemas.js';

export type Evidence = Omit<SharingFlag, 'position' | 'title'>;

/** Collects what staff need to judge a match: the answer, and its marks on both variants. */
export async function evidenceFor(
  database: Database,
  run: Runner,
  { submissionId, own, matchedVariants }: Match,
  { marking, carriedCredit }: MarkingOptions,
): Promise<Evidence | undefined> {
  const { attempt, receivedAt, fingerprint } = await database.submission.findUniqueOrThrow({
    where: { id: submissionId },
    omit: { grade: true, body: true },
  });
  const theirs = await database.submission.findMany({
    where: { variantId: { in: matchedVariants.map(({ id }) => id) } },
    select: { id: true, variantId: true, receivedAt: true, fingerprint: true },
    orderBy: [{ receivedAt: 'asc' }, { id: 'asc' }],
  });
  const related = theirs.find((one) => one.fingerprint === fingerprint) ?? theirs[0];
  const other =
    matchedVariants.find(({ id }) => id === related?.variantId) ?? at(matchedVariants, 0);
  const marked = await database.bytes.lend('body', submissionId, (body) =>
    run(MARK_ON_BOTH, {
      problem: own.problem,
      otherProblem: other.problem,
      body,
      markingOptions: { marking, carriedCredit },
    }),
  );
  if (!marked) return undefined;

  return {
    submissionId,
    attempt,
    receivedAt: receivedAt.toISOString(),
    answer: marked.answer,
    ...(marked.moreRows > 0 && { moreRows: marked.moreRows }),
    student: await sideOf(database, own, marked.own),
    classmate: await sideOf(database, other, marked.other),
    classmateSubmission: related
      ? {
          id: related.id,
          receivedAt: related.receivedAt.toISOString(),
          same: related.fingerprint === fingerprint,
          earlier: related.receivedAt < receivedAt,
        }
      : null,
    othersWithVariant: matchedVariants.length - 1,
  };
}

async function sideOf(
  database: Database,
  { id: variantId, studentId }: ScannedVariant,
  marked: MarkedSide,
): Promise<Side> {
  const { id, name, section, droppedAt } = await database.member.findUniqueOrThrow({
    where: { id: studentId },
  });
  return { id, name, section, dropped: droppedAt !== null, variantId, ...marked };
}
