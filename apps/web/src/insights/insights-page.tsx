import { useQuery } from '@tanstack/react-query';
import { ChartColumn } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useSearchParams } from 'wouter';
import { fetchAllPages, api } from '../api/client';
import type { Schemas } from '../api/types';
import { useCourse } from '../course/course';
import { ButtonLink } from '../ui/button';
import { SelectField } from '../ui/fields';
import { Loaded } from '../ui/loaded';
import { Empty } from '../ui/notice';
import { Page } from '../ui/page';
import './insights.css';
import { SetInsights } from './set-insights';
import { SharingFlags } from './sharing-flags';

const ATTEMPTS = [
  ['first', 'First attempts'],
  ['best', 'Best attempts'],
  ['last', 'Last attempts'],
] as const;

type SetSummary = Schemas['SetSummary'];

export default function InsightsPage(): ReactNode {
  const { id: courseId } = useCourse();
  const sets = useQuery({
    queryKey: ['insights-sets', courseId],
    queryFn: () =>
      fetchAllPages((query) =>
        api.GET('/courses/{courseId}/problem-sets', { params: { path: { courseId }, query } }),
      ),
    select: (all) => all.filter(({ status }) => status === 'published'),
  });
  return (
    <Page title="Insights" lead="What the class found hard, and why.">
      <Loaded query={sets}>{(published) => <SetChooser sets={published} />}</Loaded>
    </Page>
  );
}

function SetChooser({ sets }: { sets: SetSummary[] }): ReactNode {
  const [search, setSearch] = useSearchParams();
  const set = sets.find(({ id }) => id === search.get('set')) ?? defaultSet(sets);
  if (!set) {
    return (
      <Empty icon={ChartColumn} title="No published sets yet">
        <p>Once students answer a set, you see here where they go wrong.</p>
        <ButtonLink href="/">Go to the problem sets</ButtonLink>
      </Empty>
    );
  }
  const [attempt] = ATTEMPTS.find(([key]) => key === search.get('attempt')) ?? ATTEMPTS[0];
  const showsSharing = search.get('view') === 'sharing';
  const withChoice = (name: string, value: string): URLSearchParams =>
    new URLSearchParams({ ...Object.fromEntries(search), [name]: value });
  const choose = (name: string) => (value: string) =>
    setSearch(withChoice(name, value), { replace: true });

  return (
    <>
      <div className="stack">
        <div className="row insight-choices">
          <SelectField
            label="Problem set"
            value={set.id}
            onChange={choose('set')}
            options={sets.map(({ id, title }) => [id, title] as const)}
          />
          {!showsSharing && (
            <SelectField
              label="Based on"
              value={attempt}
              onChange={choose('attempt')}
              options={ATTEMPTS}
            />
          )}
        </div>
        <nav className="tabs" aria-label="Insights">
          <Link
            href={`/insights?${withChoice('view', 'problems')}`}
            aria-current={showsSharing ? undefined : 'page'}
          >
            Problems
          </Link>
          <Link
            href={`/insights?${withChoice('view', 'sharing')}`}
            aria-current={showsSharing ? 'page' : undefined}
          >
            Sharing flags
          </Link>
        </nav>
      </div>
      {showsSharing ? (
        <SharingFlags key={set.id} setId={set.id} />
      ) : (
        <SetInsights setId={set.id} attempt={attempt} />
      )}
    </>
  );
}

/**
 * The set to show when none is chosen. It is the graded set that fell due most recently, because
 * its answers are all in. If none has fallen due, it is the first.
 */
function defaultSet(sets: readonly SetSummary[]): SetSummary | undefined {
  const graded = sets.filter(({ practice }) => !practice);
  const dueTime = ({ dueAt }: SetSummary): number => (dueAt ? Date.parse(dueAt) : Infinity);
  const [latest] = graded
    .filter((set) => dueTime(set) < Date.now())
    .sort((a, b) => dueTime(b) - dueTime(a));
  return latest ?? graded[0] ?? sets[0];
}
