import { type CellMarks, type MarkingOptions, type Verdict, at } from '#engine';
import type { Database } from '#platform';
import { toAnswerText } from './answer-index.js';
import { type MarkedAnswer, markAgainst } from './matcher.js';
import type { Match, ScannedVariant } from './scan-problem.js';
import type { SharingFlag, Side } from './sharing.schemas.js';

export type Evidence = Omit<SharingFlag, 'position' | 'title'>;

/** Collects what staff need to judge a match: the answer, and its marks on both variants. */
export async function evidenceFor(
  database: Database,
  { submissionId, own, matchedVariants }: Match,
  markingOptions: MarkingOptions,
): Promise<Evidence | undefined> {
  const { body, attempt, receivedAt, fingerprint } = await database.submission.findUniqueOrThrow({
    where: { id: submissionId },
    omit: { grade: true },
  });
  const theirs = await database.submission.findMany({
    where: { variantId: { in: matchedVariants.map(({ id }) => id) } },
    select: { id: true, variantId: true, receivedAt: true, fingerprint: true },
    orderBy: [{ receivedAt: 'asc' }, { id: 'asc' }],
  });
  const related = theirs.find((one) => one.fingerprint === fingerprint) ?? theirs[0];
  const other =
    matchedVariants.find(({ id }) => id === related?.variantId) ?? at(matchedVariants, 0);
  const onOwn = await markAgainst(own, body, markingOptions);
  const onOther = await markAgainst(other, body, markingOptions);
  if (!onOwn || !onOther) return undefined;

  return {
    submissionId,
    attempt,
    receivedAt: receivedAt.toISOString(),
    answer: toAnswerText(onOwn.answer, onOwn.task.form),
    student: await sideOf(database, own, onOwn),
    classmate: await sideOf(database, other, onOther),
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
  { task, answer, grade }: MarkedAnswer,
): Promise<Side> {
  const { id, name, section, droppedAt } = await database.member.findUniqueOrThrow({
    where: { id: studentId },
  });
  const marks = new Map(grade.rows.map(({ answerRow, cells }) => [answerRow, cells]));
  return {
    id,
    name,
    section,
    dropped: droppedAt !== null,
    variantId,
    problem: task.problem,
    score: grade.score,
    verdicts: {
      rows: answer.rows.map(({ number }) => verdictsOf(marks.get(number))),
      fields: verdictsOf(grade.fields),
    },
  };
}

function verdictsOf(marks: CellMarks = {}): Record<string, Verdict> {
  return Object.fromEntries(Object.entries(marks).map(([key, { verdict }]) => [key, verdict]));
}
