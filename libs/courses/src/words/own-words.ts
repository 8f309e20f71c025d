import type { ProblemJson, Sheet } from '#engine';
import type { SetProblem } from '#platform';
import { namesIn, promptValues } from './prompt-values.js';
import type { ProblemWords, WordedSheet } from './words.schemas.js';

export type StoredWords = Pick<SetProblem, 'title' | 'prompt' | 'showsStandardPrompt'>;

/** Leaves out what is not set, so that a set without words exports as it always has. */
export function wordsOf({ title, prompt, showsStandardPrompt }: StoredWords): ProblemWords {
  return {
    ...(title !== null && { title }),
    ...(prompt !== null && { prompt }),
    ...(!showsStandardPrompt && { standardPrompt: false }),
  };
}

export function wordColumns({ title, prompt, standardPrompt }: ProblemWords): Partial<StoredWords> {
  return { title, prompt, showsStandardPrompt: standardPrompt };
}

/**
 * Puts the instructor's title and prompt on a sheet. This is done each time that a sheet is shown,
 * so an edit of the words reaches everybody at once and changes no variant.
 */
export function withWords(sheet: Sheet, problem: ProblemJson, words: StoredWords): WordedSheet {
  const titled = { ...sheet, title: words.title ?? sheet.title };
  if (words.prompt === null) return titled;
  const names = namesIn(words.prompt);
  const placeable = names.length > 0 ? Object.entries(promptValues(problem)) : [];
  const values = Object.fromEntries(placeable.filter(([name]) => names.includes(name)));
  // A variant from before a correction may lack a value. The standard prompt never does.
  const isComplete = names.every((name) => Object.hasOwn(values, name));
  const standardPrompt = words.showsStandardPrompt || !isComplete;
  return { ...titled, ownPrompt: { markdown: words.prompt, values, standardPrompt } };
}
