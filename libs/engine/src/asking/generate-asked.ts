import { InvalidProblem } from '../errors.js';
import type { Task } from '../kinds/kind.js';
import { gradeAnswer } from '../marking/grade.js';
import { type Random, seededRandom } from '../random.js';
import { readAnswer } from '../reading/read-answer.js';

const PILOT_PROBLEMS = 5;
const MOST_TRIES = 30;
/** After this many tries, any problem that can be asked will do. */
const PATIENCE = 10;
const REMEMBERED_PILOTS = 200;

type Draw = (random: Random) => Task;

/**
 * Generates for an `ask`. With cells left out, a wrong rule may reach the right answer, so problems
 * are drawn until as few do as in a trial run. As in `createSampler`, that run has a fixed seed, so
 * a refusal depends on the options alone.
 */
export function createAskedSampler(): (key: string, pilot: Draw, next: () => Task) => Task {
  const pilots = new Map<string, number>();
  return (key, pilot, next) => {
    if (pilots.size > REMEMBERED_PILOTS) pilots.clear();
    const fewest = pilots.get(key) ?? runPilot(pilot);
    pilots.set(key, fewest);
    let best: Try | undefined;
    for (let tries = 1; ; tries++) {
      const tried = tryOut(next);
      if (tried instanceof InvalidProblem) {
        if (!best && tries === MOST_TRIES) throw tried;
      } else if (!best || tried.passingRules < best.passingRules) best = tried;
      if (best && (best.passingRules <= fewest || tries >= PATIENCE)) return best.task;
    }
  };
}

interface Try {
  task: Task;
  /** The wrong rules that get full marks. */
  passingRules: number;
}

/** The `ask` must suit most problems, or some later student might be left without one. */
function runPilot(draw: Draw): number {
  const random = seededRandom('pilot of an ask');
  const counts: number[] = [];
  for (let drawn = 1; counts.length < PILOT_PROBLEMS; drawn++) {
    const tried = tryOut(() => draw(random));
    if (!(tried instanceof InvalidProblem)) counts.push(tried.passingRules);
    else if (drawn - counts.length > 2) throw tried;
  }
  return Math.min(...counts);
}

function tryOut(draw: () => Task): Try | InvalidProblem {
  try {
    const task = draw();
    task.checkAsked();
    const passing = task
      .followWrongRules()
      .filter(({ answer }) => gradeAnswer(task, readAnswer(task, answer)).score === 1);
    return { task, passingRules: passing.length };
  } catch (error) {
    if (error instanceof InvalidProblem) return error;
    throw error;
  }
}
