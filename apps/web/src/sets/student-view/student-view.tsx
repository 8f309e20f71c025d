import { Dices } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useSearchParams } from 'wouter';
import { Instructions } from '../../markdown/instructions';
import { numberedTitle } from '../../sheet/titles';
import { ProblemNav } from '../../student/problem-nav';
import { Button } from '../../ui/button';
import { counted } from '../../ui/format';
import { Loaded } from '../../ui/loaded';
import { Notice } from '../../ui/notice';
import type { ProblemSet, SetProblem } from '../queries';
import { useSample, withWords } from '../samples';
import { Trial } from './trial';

export default function StudentView({ set }: { set: ProblemSet }): ReactNode {
  const [search] = useSearchParams();
  const chosen = set.problems[Number(search.get('problem')) - 1] ?? set.problems[0];
  // A problem that was opened stays mounted, so that what was typed into it is still there later.
  const [opened, setOpened] = useState<number[]>([]);
  if (!chosen) return null;
  if (!opened.includes(chosen.position)) setOpened([...opened, chosen.position]);
  return (
    <>
      <Notice>
        A sample of what each student gets. Answer it and have it marked: nothing is stored.
      </Notice>
      <Instructions text={set.instructions} />
      <div className="stack">
        <ProblemNav
          problems={set.problems}
          current={chosen.position}
          hrefOf={({ position }) => `/sets/${set.id}/student-view?problem=${position}`}
        />
        {set.problems.map(
          (problem) =>
            opened.includes(problem.position) && (
              <div key={problem.position} hidden={problem !== chosen}>
                <SampleProblem set={set} problem={problem} />
              </div>
            ),
        )}
      </div>
    </>
  );
}

function SampleProblem({ set, problem }: { set: ProblemSet; problem: SetProblem }): ReactNode {
  const { kind, options, problem: fixed, position, points } = problem;
  const [round, setRound] = useState(1);
  const sample = useSample(fixed ? { problem: fixed } : { kind, options }, `${position} ${round}`);
  return (
    <section className="card stack problem-sheet" aria-label={`Problem ${position}`}>
      <div className="row apart problem-head">
        <h2>
          {set.problems.length > 1 && `${position}. `}
          {numberedTitle(set.problems, problem)}
        </h2>
        {!set.practice && (
          <span className="soft">{problem.dropped ? 'Dropped' : counted(points, 'point')}</span>
        )}
      </div>
      <Loaded query={sample}>
        {(drawn) => (
          <Trial key={JSON.stringify(drawn.problem)} set={set} sample={withWords(drawn, problem)} />
        )}
      </Loaded>
      {!fixed && (
        <div className="row">
          <Button small icon={Dices} busy={sample.isFetching} onClick={() => setRound(round + 1)}>
            Another variant
          </Button>
        </div>
      )}
    </section>
  );
}
