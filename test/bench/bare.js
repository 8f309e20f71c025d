// The computation of a publish or a regrade, with no server, queue or database. It runs in a fresh
// process, which has to warm up as a worker's threads do, and sends its seconds to its parent.
import { once } from 'node:events';
import { gradeAnswer } from '#engine';
import { readAnswerFile } from '#intake';
import { generateProblem, openProblem } from '#problems';

const WORK = {
  draw({ problems, students }) {
    for (const [position, { kind, options }] of problems.entries()) {
      for (let student = 0; student < students; student++) {
        const seed = `${process.pid} ${position} ${student}`;
        const task = openProblem(generateProblem(kind, seed, options));
        JSON.stringify([task.problem, task.sheet, task.reference(), task.fingerprint]);
      }
    }
  },
  async mark({ answers, carriedCredit }) {
    for (const { problem, body } of answers) {
      const task = openProblem(JSON.parse(problem));
      const answer = await readAnswerFile(task, Buffer.from(body));
      JSON.stringify(gradeAnswer(task, answer, { carriedCredit }));
    }
  },
};

const [{ name, input }] = await once(process, 'message');
const start = performance.now();
await WORK[name](input);
process.send((performance.now() - start) / 1000, () => process.disconnect());
