import { useQuery } from '@tanstack/react-query';
import { Inbox } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { counted, formatNumber } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Empty } from '../ui/notice';
import { ProblemCard } from './problem-card';

type Attempt = Schemas['Insights']['attempt'];

export function SetInsights({ setId, attempt }: { setId: string; attempt: Attempt }): ReactNode {
  const query = useQuery({
    queryKey: ['insights', setId, attempt],
    queryFn: () =>
      dataOf(
        api.GET('/problem-sets/{setId}/insights', {
          params: { path: { setId }, query: { attempt } },
        }),
      ),
  });
  return (
    <Loaded query={query}>
      {({ students, attempted, problems }) =>
        attempted === 0 ? (
          <Empty icon={Inbox} title="No answers yet">
            <p>The charts appear with the first answer to this set.</p>
          </Empty>
        ) : (
          <div className="stack">
            <p className="soft">
              {formatNumber(attempted)} of {counted(students, 'student')} answered. Scores are of
              each one’s {attempt} attempt, before late credit and overrides.
              {attempt === 'first' && ' First attempts show misconceptions best.'} Choose a count to
              see who, and their tables.
            </p>
            {problems.map((problem) => (
              <ProblemCard
                key={problem.position}
                problem={problem}
                setId={setId}
                attempt={attempt}
              />
            ))}
          </div>
        )
      }
    </Loaded>
  );
}
