import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo, useState } from 'react';
import { ApiError } from '../../api/api-error';
import { useAction } from '../../api/queries';
import { useCourse } from '../../course/course';
import { Button } from '../../ui/button';
import { Check } from '../../ui/fields';
import { counted } from '../../ui/format';
import { Loaded } from '../../ui/loaded';
import { ErrorNotice, Notice } from '../../ui/notice';
import { FilteredEntries } from './entry-table';
import { summarizeChanges, entriesOf } from './outcomes';
import { ColumnMappingCard } from './column-mapping-card';
import { type ImportOptions, type Report, type Source, sendRoster } from './roster';

/** The codes of errors that the user can fix by choosing another encoding, sheet or column. */
const FIXABLE_ERROR_CODE = /^(?:unclear-encoding|no-such-)/;

interface Props {
  source: Source;
  onImported: (report: Report) => void;
}

export function Preview({ source, onImported }: Props): ReactNode {
  const courseId = useCourse().id;
  const [choices, setChoices] = useState<ImportOptions>({});
  const dryRun = useQuery({
    queryKey: ['roster-preview', courseId, source.key, choices],
    queryFn: () => sendRoster(courseId, source, choices, true),
    placeholderData: keepPreviousData,
    staleTime: 'static',
    gcTime: 0,
  });
  const apply = useAction(() => sendRoster(courseId, source, choices, false), onImported);
  const { data: report, error } = dryRun;
  const entries = useMemo(() => (report ? entriesOf(report) : []), [report]);
  const isUnreadable = error instanceof ApiError && [413, 415, 422].includes(error.status);
  const isFixable =
    isUnreadable && (FIXABLE_ERROR_CODE.test(error.code) || Object.keys(choices).length > 0);

  const summary = (shown: Report): ReactNode => {
    const { counts, refusal, warnings } = shown;
    const effect = summarizeChanges(shown);
    return (
      <section className="card stack" aria-busy={dryRun.isFetching}>
        <h2>What will happen</h2>
        <p role="status" className="roster-effect">
          {refusal?.message ?? (effect ? `Students: ${effect}.` : 'Nothing would change.')}
        </p>
        {counts.errors > 0 && !refusal && (
          <Notice tone="bad">
            {counted(counts.errors, 'row')} with an error will be left out. You can fix the list and
            import it again: nobody is added twice.
          </Notice>
        )}
        {warnings.map(({ code, message }) => (
          <Notice key={code} tone="warning">
            {message}
          </Notice>
        ))}
        {counts.missing > 0 && (!refusal || choices.dropMissing) && (
          <Check
            label={`Drop the ${counted(counts.missing, 'student')} not in this list`}
            hint="They can no longer open the course. Their work is kept, and you can restore them."
            checked={choices.dropMissing ?? false}
            onChange={(dropMissing) => setChoices({ ...choices, dropMissing })}
          />
        )}
        <ErrorNotice error={apply.error} />
        {!refusal && effect && (
          <div className="row">
            {/* The button waits for the preview, so that nothing is imported unseen. */}
            <Button
              look="primary"
              busy={apply.isPending || dryRun.isFetching}
              onClick={() => apply.mutate()}
            >
              Import
            </Button>
          </div>
        )}
      </section>
    );
  };

  return (
    <div className="stack">
      {isUnreadable && <ErrorNotice error={error} />}
      {(report ?? isFixable) && (
        <ColumnMappingCard
          source={source}
          report={report}
          choices={choices}
          onChange={setChoices}
        />
      )}
      {!isUnreadable && (
        <Loaded query={dryRun}>
          {(shown) =>
            shown.refusal?.code !== 'needs-mapping' && (
              <>
                {summary(shown)}
                {entries.length > 0 && <FilteredEntries entries={entries} />}
              </>
            )
          }
        </Loaded>
      )}
    </div>
  );
}
