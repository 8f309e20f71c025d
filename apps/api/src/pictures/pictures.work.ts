import { isDeepStrictEqual } from 'node:util';
import type { SolvedVariant } from '#courses';
import type { BoardRequest, ProblemJson, Reference, Task } from '#engine';
import { isSmallFile, readJson, writeJson } from '#intake';
import type { JsonBytes, Work } from '#platform';
import { findKind, kinds, openProblem } from '#problems';
import type { BoardReply, KindPicture, Pictures, Walkthrough } from './picture.schemas.js';

const SMALL_CHARACTERS = 1024;

const isSmall = (problem: string): boolean => problem.length <= SMALL_CHARACTERS;

export const DRAW_PROBLEM: Work<string, JsonBytes<Pictures>> = {
  module: import.meta.url,
  run: drawProblem,
  isSmall,
};

export function drawProblem(problem: string): JsonBytes<Pictures> {
  const json = JSON.parse(problem) as ProblemJson;
  // Students are not sent such a problem, so there is nothing to draw it from.
  if (findKind(json.kind).holdsAnswer) return writeJson({ pictures: [], hasBoard: false });
  return writeJson(picturesOf(openProblem(json)));
}

function picturesOf(task: Task): Pictures {
  return { pictures: task.pictures(), hasBoard: task.board({ rows: [] }) !== undefined };
}

export const DRAW_KINDS: Work<null, KindPicture[]> = {
  module: import.meta.url,
  run: drawKinds,
};

/** A sample of each kind, part of the way through its solution, where it shows the most. */
export function drawKinds(): KindPicture[] {
  return kinds.flatMap((kind) => {
    const frames = openProblem(kind.generate('catalogue', {})).frames();
    const picture = frames[Math.floor(frames.length * (2 / 3))]?.pictures[0];
    return picture ? [{ kind: kind.id, picture }] : [];
  });
}

export const WALK_THROUGH_VARIANT: Work<SolvedVariant, JsonBytes<Walkthrough>> = {
  module: import.meta.url,
  run: walkThroughVariant,
  // A short problem may have a huge table.
  isSmall: ({ problem, reference }) => isSmall(problem) && isSmallFile(reference),
};

export function walkThroughVariant({ problem, reference }: SolvedVariant): JsonBytes<Walkthrough> {
  const { solution } = readJson<Reference>(reference);
  const task = openProblem(JSON.parse(problem));
  // The frames come from the current solver, but the solution was stored earlier, perhaps by a
  // version that broke ties differently. If the two differ, the frames would not match the rows,
  // so none are sent.
  const frames = task.frames();
  const isCurrent = frames.length > 0 && isDeepStrictEqual(task.solve().answer, solution.answer);
  return writeJson({ solution, frames: isCurrent ? frames : [] });
}

export const WALK_THROUGH_PROBLEM: Work<string, JsonBytes<Pictures & Walkthrough>> = {
  module: import.meta.url,
  run: walkThroughProblem,
  isSmall,
};

export function walkThroughProblem(problem: string): JsonBytes<Pictures & Walkthrough> {
  const task = openProblem(JSON.parse(problem));
  return writeJson({ ...picturesOf(task), solution: task.solve(), frames: task.frames() });
}

/** Both as JSON. */
interface BoardInput {
  problem: string;
  request: string;
}

export const DRAW_BOARD: Work<BoardInput, JsonBytes<BoardReply>> = {
  module: import.meta.url,
  run: drawBoard,
  isSmall: ({ problem, request }) => isSmall(problem) && isSmall(request),
};

export function drawBoard({ problem, request }: BoardInput): JsonBytes<BoardReply> {
  const board = openProblem(JSON.parse(problem)).board(JSON.parse(request) as BoardRequest);
  return writeJson({ board: board ?? null });
}
