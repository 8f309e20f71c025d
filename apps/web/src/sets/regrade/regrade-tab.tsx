import { useQuery } from '@tanstack/react-query';
import { History } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useSearchParams } from 'wouter';
import { fetchAllPages, api } from '../../api/client';
import { queryClient, useAction } from '../../api/queries';
import type { Schemas } from '../../api/types';
import { mayEditCourse, useCourse } from '../../course/course';
import { SelectField, TextField } from '../../ui/fields';
import { Collapsible } from '../../ui/collapsible';
import { Form } from '../../ui/form';
import { Loaded } from '../../ui/loaded';
import { Empty } from '../../ui/notice';
import { Section } from '../../ui/page';
import { Time } from '../../ui/time';
import { CARRIED_CREDIT, MARKING } from '../policy/policy';
import { POLL_MS, type ProblemSet, type SetProblem, setParams } from '../queries';
import { PERCENT_INPUT, percentText, parsePercent } from '../typed-numbers';
import { CurrentRegrade } from './current-regrade';
import { PointChanges, describeOutcome } from './point-changes';

type Regrade = Schemas['Regrade'];

export default function RegradeTab({ set }: { set: ProblemSet }): ReactNode {
  const mayEdit = mayEditCourse(useCourse());
  const path = { setId: set.id };
  const regrades = useQuery({
    queryKey: ['sets', 'regrades', set.id],
    queryFn: () =>
      fetchAllPages((query) =>
        api.GET('/problem-sets/{setId}/regrades', { params: { path, query } }),
      ),
    refetchInterval: ({ state }) =>
      Boolean(state.data?.some(({ status }) => ['previewing', 'applying'].includes(status))) &&
      POLL_MS,
  });
  const applied = regrades.data?.filter(({ status }) => status === 'applied').toReversed() ?? [];
  // The set and the scores that other pages have loaded are out of date once a regrade has ended.
  const appliedCount = applied.length;
  useEffect(() => {
    if (appliedCount > 0) void queryClient.invalidateQueries();
  }, [appliedCount]);

  return (
    <Loaded query={regrades}>
      {(list) => {
        const current = list.findLast(({ status }) => !['applied', 'discarded'].includes(status));
        return (
          <>
            <Section
              title="Regrade"
              lead="Marks the answers again. A preview shows who would move before any grade changes."
            >
              {current ? (
                <CurrentRegrade key={current.id} regrade={current} />
              ) : (
                mayEdit && <NewRegrade set={set} />
              )}
            </Section>
            <Section title="Earlier regrades">
              {applied.length === 0 && <Empty icon={History} title="No regrade has been applied" />}
              {applied.map((regrade) => (
                <PastRegrade key={regrade.id} regrade={regrade} />
              ))}
            </Section>
          </>
        );
      }}
    </Loaded>
  );
}

function NewRegrade({ set }: { set: ProblemSet }): ReactNode {
  const [search] = useSearchParams();
  const problemAt = (position: string | null): SetProblem | undefined =>
    set.problems.find((one) => String(one.position) === position);
  const [problem, setProblem] = useState(problemAt(search.get('problem')));
  const [credit, setCredit] = useState(percentText((problem?.regradedAs ?? set).carriedCredit));
  const [marking, setMarking] = useState((problem?.regradedAs ?? set).marking);
  const choose = (chosen: SetProblem | undefined): void => {
    setProblem(chosen);
    setMarking((chosen?.regradedAs ?? set).marking);
    setCredit(percentText((chosen?.regradedAs ?? set).carriedCredit));
  };
  const preview = useAction(() =>
    api.POST('/problem-sets/{setId}/regrades', {
      ...setParams(set.id),
      body: { position: problem?.position, marking, carriedCredit: parsePercent(credit) },
    }),
  );
  return (
    <div className="card short-form">
      <Form action={preview} submit="Preview the regrade">
        {set.problems.length > 1 && (
          <SelectField
            label="Problems to regrade"
            path="position"
            options={[
              ['', 'All problems'],
              ...set.problems.map(
                ({ position, title }) => [String(position), `Only ${position}. ${title}`] as const,
              ),
            ]}
            value={String(problem?.position ?? '')}
            onChange={(position) => choose(problemAt(position))}
          />
        )}
        <SelectField {...MARKING} path="marking" value={marking} onChange={setMarking} />
        <TextField
          {...CARRIED_CREDIT}
          {...PERCENT_INPUT}
          path="carriedCredit"
          value={credit}
          onChange={setCredit}
        />
      </Form>
    </div>
  );
}

function PastRegrade({ regrade }: { regrade: Regrade }): ReactNode {
  const { timeZone } = useCourse();
  return (
    <div className="card stack tight">
      <h3>
        Applied <Time at={regrade.appliedAt ?? regrade.createdAt} zone={timeZone} />
      </h3>
      <p>{describeOutcome(regrade)}</p>
      {regrade.raised + regrade.lowered > 0 && (
        <Collapsible title="Who moved">
          <PointChanges regrade={regrade} neverLower={regrade.neverLower === true} />
        </Collapsible>
      )}
    </div>
  );
}
