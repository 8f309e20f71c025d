import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { fetchAllPages, api } from '../../api/client';
import type { Schemas } from '../../api/types';
import { Button } from '../../ui/button';
import { counted, formatNumber } from '../../ui/format';
import { Loaded } from '../../ui/loaded';
import { Badge } from '../../ui/notice';
import { Table } from '../../ui/table';
import { percentText } from '../typed-numbers';

type Regrade = Schemas['Regrade'];

const FIRST_SHOWN = 15;

export function describeOutcome(regrade: Regrade): string {
  const { progress, changed, skipped, raised, lowered, neverLower } = regrade;
  const sentences = [
    regrade.position !== null && `Problem ${regrade.position} alone.`,
    `Marked by ${regrade.marking}, with follow-on credit at ${percentText(regrade.carriedCredit)}%, the marks differ on ${formatNumber(changed)} of ${counted(progress.total, 'answer')}.`,
    raised > 0 && `${counted(raised, 'student gains', 'students gain')} points.`,
    lowered > 0 &&
      (neverLower
        ? `${counted(lowered, 'student is', 'students are')} spared a loss.`
        : `${counted(lowered, 'student loses', 'students lose')} points.`),
    raised + lowered === 0 && changed === 0 && 'Nobody moves.',
    skipped > 0 &&
      `${counted(skipped, 'answer')} could not be marked again, and so ${skipped === 1 ? 'keeps its' : 'keep their'} grade.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** Lists the students whose points a regrade changes, with the largest change first. */
export function PointChanges(props: { regrade: Regrade; neverLower: boolean }): ReactNode {
  const { regrade, neverLower } = props;
  const [showsAll, setShowsAll] = useState(false);
  const path = { setId: regrade.problemSetId, regradeId: regrade.id };
  const changes = useQuery({
    queryKey: ['sets', 'moves', path, regrade.status],
    queryFn: async () => {
      const all = await fetchAllPages((query) =>
        api.GET('/problem-sets/{setId}/regrades/{regradeId}/moves', { params: { path, query } }),
      );
      return all.sort((a, b) => Math.abs(b.after - b.before) - Math.abs(a.after - a.before));
    },
  });
  if (changes.data?.length === 0) return <p className="soft">Nobody’s points change.</p>;
  return (
    <Loaded query={changes}>
      {(list) => (
        <div className="stack tight">
          <Table label="Who moves">
            <thead>
              <tr>
                <th>Student</th>
                <th className="end">Before</th>
                <th className="end">After</th>
                <th className="end">Change</th>
              </tr>
            </thead>
            <tbody>
              {list
                .slice(0, showsAll ? undefined : FIRST_SHOWN)
                .map(({ id, before, ...student }) => {
                  const after = neverLower ? student.afterNeverLower : student.after;
                  return (
                    <tr key={id}>
                      <th scope="row">
                        <Link href={`/students/${id}?set=${path.setId}`}>{student.name}</Link>
                      </th>
                      <td className="end">{formatNumber(before)}</td>
                      <td className="end">{formatNumber(after)}</td>
                      <td className="end">
                        <Change points={after - before} />
                      </td>
                    </tr>
                  );
                })}
            </tbody>
          </Table>
          {!showsAll && list.length > FIRST_SHOWN && (
            <div className="row">
              <Button small onClick={() => setShowsAll(true)}>
                Show all {formatNumber(list.length)}
              </Button>
            </div>
          )}
        </div>
      )}
    </Loaded>
  );
}

function Change({ points }: { points: number }): ReactNode {
  if (points === 0) return <Badge>Kept</Badge>;
  return (
    <Badge tone={points > 0 ? 'good' : 'bad'}>
      {points > 0 ? '+' : '−'}
      {formatNumber(Math.abs(points))}
    </Badge>
  );
}
