import { Dices } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useSearchParams } from 'wouter';
import { numberedTitle } from '../../sheet/titles';
import { Button } from '../../ui/button';
import { SelectField } from '../../ui/fields';
import { counted } from '../../ui/format';
import { Loaded } from '../../ui/loaded';
import { Badge, Notice } from '../../ui/notice';
import type { ProblemSet, SetProblem } from '../queries';
import { useSample } from '../samples';
import { Trial } from './trial';

export default function StudentView({ set }: { set: ProblemSet }): ReactNode {
  const [search, setSearch] = useSearchParams();
  const chosen = set.problems[Number(search.get('problem')) - 1] ?? set.problems[0];
  // A problem that was opened stays mounted, so that what was typed into it is still there later.
  const [opened, setOpened] = useState<number[]>([]);
  if (!chosen) return null;
  const show = (position: number): void => {
    setOpened([...opened, chosen.position]);
    setSearch({ problem: String(position) }, { replace: true });
  };
  return (
    <>
      <Notice>
        A sample of what each student gets. Answer it and have it marked: nothing is stored.
      </Notice>
      {set.problems.length > 1 && (
        <div className="row bottom">
          <SelectField
            label="Problem"
            options={set.problems.map((problem) => [
              String(problem.position),
              `${problem.position}. ${numberedTitle(set.problems, problem)}`,
            ])}
            value={String(chosen.position)}
            onChange={(position) => show(Number(position))}
          />
          <Button onClick={() => show((chosen.position % set.problems.length) + 1)}>
            Next problem
          </Button>
        </div>
      )}
      {set.problems.map(
        (problem) =>
          (problem === chosen || opened.includes(problem.position)) && (
            <div key={problem.position} hidden={problem !== chosen}>
              <SampleProblem set={set} problem={problem} />
            </div>
          ),
      )}
    </>
  );
}

function SampleProblem({ set, problem }: { set: ProblemSet; problem: SetProblem }): ReactNode {
  const { kind, options, problem: fixed, position, points } = problem;
  const [round, setRound] = useState(1);
  const sample = useSample(fixed ? { problem: fixed } : { kind, options }, `${position} ${round}`);
  return (
    <section className="card stack">
      <div className="row apart">
        <div className="row">
          <h2>
            {position}. {numberedTitle(set.problems, problem)}
          </h2>
          {!set.practice && <Badge>{problem.dropped ? 'Dropped' : counted(points, 'point')}</Badge>}
        </div>
        {!fixed && (
          <Button small icon={Dices} busy={sample.isFetching} onClick={() => setRound(round + 1)}>
            Another variant
          </Button>
        )}
      </div>
      <Loaded query={sample}>
        {(drawn) => <Trial key={JSON.stringify(drawn.problem)} set={set} sample={drawn} />}
      </Loaded>
    </section>
  );
}
