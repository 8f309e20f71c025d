// None of this work counts as small. It solves the whole problem several times, and a short problem
// with a blank answer may have a table of 250,000 entries.
import { createHash } from 'node:crypto';
import {
  type Answer,
  type Comparison,
  type Reference,
  type Settings,
  type Task,
  answerFingerprint,
  checkRow,
  compareWithSolution,
  drawExample,
  hintFor,
  readAnswer,
} from '#engine';
import { limitsOf, readAnswerFile, readJson, writeJson } from '#intake';
import type { JsonBytes, Work } from '#platform';
import { findKind, openProblem } from '#problems';
import type { Example, Help, HelpRequest } from './help.schemas.js';

interface SentWork {
  problem: string;
  /** The answer so far, as JSON. It is empty if nothing is written yet. */
  body: Uint8Array;
}

export interface Question extends SentWork, Pick<HelpRequest, 'type' | 'row'> {
  stopsAtFirstMistake: boolean;
}

export interface FoundHelp extends Pick<Help, 'check' | 'hint'> {
  /** Equal for the same help, which is paid for once. */
  digest: string;
}

export const FIND_HELP: Work<Question, FoundHelp | undefined> = {
  module: import.meta.url,
  run: findHelp,
};

/** Undefined if the row to check is blank. */
export async function findHelp(question: Question): Promise<FoundHelp | undefined> {
  const { type, row = 1, stopsAtFirstMistake } = question;
  const { task, answer } = await opened(question);
  if (type === 'check') {
    const check = checkRow(task, answer, row, stopsAtFirstMistake);
    return check && { check, digest: digestOf(check, workUpTo(answer, row)) };
  }
  const hint = hintFor(task, answer, type);
  // The same words about other work are news: they say that this try is not right either. Only the
  // step itself leaves nothing to find out.
  if (hint.change) return { hint, digest: digestOf(hint.row, hint.field, hint.change.cells) };
  const work = type === 'rule' ? '' : workUpTo(answer, hint.row);
  return { hint, digest: digestOf(hint, work) };
}

function workUpTo(answer: Answer, row: number | undefined): string {
  if (row === undefined) return answerFingerprint(answer);
  return answerFingerprint({ rows: answer.rows.filter(({ number }) => number <= row), fields: {} });
}

function digestOf(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

export const COMPARE: Work<SentWork & { reference: Uint8Array }, Comparison> = {
  module: import.meta.url,
  run: compare,
};

export async function compare(sent: SentWork & { reference: Uint8Array }): Promise<Comparison> {
  const { task, answer } = await opened(sent);
  return compareWithSolution(task, answer, readJson<Reference>(sent.reference).solution.answer);
}

async function opened({ problem, body }: SentWork): Promise<{ task: Task; answer: Answer }> {
  const task = openProblem(JSON.parse(problem));
  const answer =
    body.length > 0 ? await readAnswerFile(task, body, limitsOf(task)) : readAnswer(task, []);
  return { task, answer };
}

export interface ExampleSource {
  problem: string;
  options: string | null;
  /** The options or the fixed problem of each of the course's problems of this kind. */
  assigned: string[];
  seed: string;
  taken: ReadonlySet<string>;
}

export interface DrawnExample {
  fingerprint: string;
  json: JsonBytes<Example>;
}

export const DRAW_EXAMPLE: Work<ExampleSource, DrawnExample | undefined> = {
  module: import.meta.url,
  run: drawWorkedExample,
};

export function drawWorkedExample(source: ExampleSource): DrawnExample | undefined {
  const own = openProblem(JSON.parse(source.problem));
  const example = drawExample(findKind(own.kind), {
    own,
    options: source.options === null ? undefined : (JSON.parse(source.options) as Settings),
    assigned: [own.problem, ...source.assigned.map((json) => JSON.parse(json) as Settings)],
    seed: source.seed,
    isTaken: (fingerprint) => source.taken.has(fingerprint),
  });
  if (!example) return undefined;
  const { fingerprint, sheet } = example;
  const { solution } = example.reference();
  const json = writeJson({
    sheet,
    solution,
    pictures: example.pictures(),
    frames: example.frames(),
  });
  return { fingerprint, json };
}
