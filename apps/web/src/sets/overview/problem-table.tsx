import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api } from '../../api/client';
import { mayEditCourse, useCourse } from '../../course/course';
import { ButtonLink } from '../../ui/button';
import { FormDialog } from '../../ui/dialog';
import { TextField } from '../../ui/fields';
import { formatNumber } from '../../ui/format';
import { Menu } from '../../ui/menu';
import { Badge, Notice } from '../../ui/notice';
import { Table } from '../../ui/table';
import { toast } from '../../ui/toast';
import { describePool } from '../pools';
import { type ProblemSet, type SetProblem, useKinds } from '../queries';
import { describeSource } from '../schema-form/describe-source';
import { parseNumber } from '../typed-numbers';

export function ProblemTable({ set }: { set: ProblemSet }): ReactNode {
  const mayEdit = mayEditCourse(useCourse()) && set.status === 'published';
  const { data: kinds } = useKinds();
  const [change, setChange] = useState<Pick<ChangeProps, 'problem' | 'what'>>();
  return (
    <>
      <Table label="Problems">
        <thead>
          <tr>
            <th>Problem</th>
            <th className="end">Points</th>
            {mayEdit && <td />}
          </tr>
        </thead>
        <tbody>
          {set.problems.map((problem) => (
            <tr key={problem.position}>
              <th scope="row">
                <Link href={`/sets/${set.id}/student-view?problem=${problem.position}`}>
                  {problem.position}. {problem.title}
                </Link>{' '}
                {problem.dropped && <Badge tone="warning">Dropped</Badge>}{' '}
                {problem.regradedAs && <Badge>Regraded by {problem.regradedAs.marking}</Badge>}{' '}
                {problem.pool && (
                  <Badge tone="info">{describePool(problem.pool, set.problems)}</Badge>
                )}
                <p className="source-line">
                  {describeSource(
                    problem,
                    kinds?.find(({ id }) => id === problem.kind),
                  )}
                </p>
              </th>
              <td className="end">
                {problem.dropped ? (
                  <s>{formatNumber(problem.points)}</s>
                ) : (
                  formatNumber(problem.points)
                )}
              </td>
              {mayEdit && (
                <td className="end row-menu">
                  <Menu dots label={`Change problem ${problem.position}`}>
                    <Link href={`/sets/${set.id}/correct/${problem.position}`}>
                      Correct or replace
                    </Link>
                    {!set.practice && (
                      <Link href={`/sets/${set.id}/regrade?problem=${problem.position}`}>
                        Regrade
                      </Link>
                    )}
                    <button onClick={() => setChange({ problem, what: 'points' })}>
                      Change points…
                    </button>
                    <button onClick={() => setChange({ problem, what: 'dropped' })}>
                      {problem.dropped ? 'Restore…' : 'Drop…'}
                    </button>
                  </Menu>
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </Table>
      {mayEdit && (
        <div className="row">
          <ButtonLink small icon={Plus} href={`/sets/${set.id}/add-problem`}>
            Add a problem
          </ButtonLink>
        </div>
      )}
      {change && <ChangeDialog setId={set.id} {...change} onClose={() => setChange(undefined)} />}
    </>
  );
}

interface ChangeProps {
  setId: string;
  problem: SetProblem;
  what: 'points' | 'dropped';
  onClose: () => void;
}

function ChangeDialog({ setId, problem, what, onClose }: ChangeProps): ReactNode {
  const { position, dropped } = problem;
  const [points, setPoints] = useState(String(problem.points));
  const verb = dropped ? 'Restore' : 'Drop';
  const isPoints = what === 'points';
  return (
    <FormDialog
      title={isPoints ? `Points of problem ${position}` : `${verb} problem ${position}?`}
      submit={isPoints ? 'Save' : verb}
      act={() =>
        api.PATCH('/problem-sets/{setId}/problems/{position}', {
          params: { path: { setId, position } },
          body: isPoints ? { points: parseNumber(points) } : { dropped: !dropped },
        })
      }
      then={() => toast('Everybody’s points are counted again.')}
      onClose={onClose}
    >
      {problem.pool && (
        <Notice tone="warning">
          This changes every problem of pool {problem.pool.name}, so that all students can still
          earn the same points.
        </Notice>
      )}
      {isPoints ? (
        <TextField
          label="Points"
          hint="Each student keeps the share that they have earned."
          path="points"
          inputMode="decimal"
          required
          value={points}
          onChange={setPoints}
        />
      ) : (
        <p>
          {dropped
            ? 'It counts again, with the answers that were handed in.'
            : 'It stops counting for anybody. The answers are kept, and you can restore it.'}
        </p>
      )}
    </FormDialog>
  );
}
