import { InvalidProblem } from '../errors.js';
import type { Kind, Settings, Task } from '../kinds/kind.js';
import { MAX_PICTURE_SIZE } from '../pictures/picture.js';

export interface ExampleRequest {
  /** The student's own problem. */
  own: Task;
  /** The options that it was drawn with. A fixed problem has none. */
  options: Settings | undefined;
  /** The options or the JSON of every problem of this kind in the course. */
  assigned: readonly Settings[];
  seed: string;
  isTaken: (fingerprint: string) => boolean;
}

/**
 * Draws a problem that is as like the student's as it can be, and that nobody has to answer.
 * Undefined if there is none.
 */
export function drawExample(kind: Kind, request: ExampleRequest): Task | undefined {
  const { own, assigned, seed } = request;
  const isTaken = (fingerprint: string): boolean =>
    fingerprint === own.fingerprint || request.isTaken(fingerprint);
  for (const options of own.exampleOptions(assigned) ?? optionsLike(kind, request)) {
    try {
      const example = kind.open(kind.generate(seed, options, isTaken));
      if (!isTaken(example.fingerprint)) return example;
    } catch (error) {
      if (!(error instanceof InvalidProblem)) throw error;
    }
  }
  return undefined;
}

/** Tight options may have no problem to spare, so each try keeps fewer of them. */
function optionsLike(kind: Kind, { own, options }: ExampleRequest): Settings[] {
  const { ask } = own.problem;
  // A problem's plain settings, such as its tie-break, have the names of the options that set them.
  const settings = Object.entries(own.problem).filter(
    ([key, value]) =>
      typeof value !== 'object' && kind.optionsSchema.safeParse({ [key]: value }).success,
  );
  const asking = ask === undefined ? {} : { ask };
  const like = [{ ...Object.fromEntries(settings), ...asking }, asking, {}];
  // Nobody would read through a very long example.
  return options && own.solve().steps.length <= MAX_PICTURE_SIZE ? [options, ...like] : like;
}
