import { type Prisma, type SetProblem, type Transaction, parseStoredJson } from '#platform';
import type { LoadedVariant } from '../variants/find-variant.js';
import type { StoredWords } from '../words/own-words.js';

/** A filter for those who have been given the set's problems. Later joiners get the newest ones. */
export function holdersOfSet(courseId: string, setId: string): Prisma.MemberWhereInput {
  return { courseId, variants: { some: { setProblem: { setId } } } };
}

/**
 * A filter for those whom a problem's corrections have yet to reach. It includes dropped students,
 * who must not come back to the old problem if they are restored.
 */
export async function waitingFor(
  transaction: Transaction,
  courseId: string,
  { id: setProblemId, setId, revision }: SetProblem,
): Promise<Prisma.MemberWhereInput> {
  const current = { setProblemId, isReplaced: false };
  const isAdded =
    (await transaction.correction.count({ where: { setProblemId, before: null } })) > 0;
  return isAdded
    ? { AND: [holdersOfSet(courseId, setId), { variants: { none: { ...current, revision } } }] }
    : { courseId, variants: { some: { ...current, revision: { lt: revision } } } };
}

/** The oldest revision of a problem that is of the kind which it has now. */
export async function firstRevisionOfKind(
  database: Transaction,
  { id: setProblemId, revision }: Pick<SetProblem, 'id' | 'revision'>,
): Promise<number> {
  if (revision === 0) return 0;
  const { _max: latest } = await database.correction.aggregate({
    where: { setProblemId, changesKind: true },
    _max: { revision: true },
  });
  return latest.revision ?? 0;
}

export function storedWordsOf({ title, prompt, showsStandardPrompt }: StoredWords): StoredWords {
  return { title, prompt, showsStandardPrompt };
}

/** Gives each variant from before a correction the title and prompt that its problem had then. */
export async function withWordsOfTheirTime(
  database: Transaction,
  rows: readonly LoadedVariant[],
): Promise<readonly LoadedVariant[]> {
  const older = rows.filter(({ revision, setProblem }) => revision < setProblem.revision);
  if (older.length === 0) return rows;
  const corrections = await database.correction.findMany({
    where: { setProblemId: { in: [...new Set(older.map(({ setProblemId }) => setProblemId))] } },
    select: { setProblemId: true, revision: true, wordsBefore: true },
  });
  return rows.map((row) => {
    const { wordsBefore } =
      corrections.find(
        (next) => next.setProblemId === row.setProblemId && next.revision === row.revision + 1,
      ) ?? {};
    if (!wordsBefore) return row;
    return {
      ...row,
      setProblem: { ...row.setProblem, ...parseStoredJson<StoredWords>(wordsBefore) },
    };
  });
}
