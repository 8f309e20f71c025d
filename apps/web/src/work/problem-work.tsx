import { useQuery } from '@tanstack/react-query';
import { Fragment, type ReactNode, useState } from 'react';
import { api, dataOf } from '../api/client';
import { useAction } from '../api/queries';
import type { Variant } from '../api/types';
import { HelpTakenList } from '../help/help-taken';
import { NumbersPicker, useVariant } from '../sheet/numbers-picker';
import { ReadOnlyTable } from '../sheet/read-only-table';
import { Button, ButtonLink } from '../ui/button';
import { Collapsible } from '../ui/collapsible';
import { counted, formatNumber, formatPercent } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Badge, ErrorNotice, Notice } from '../ui/notice';
import { Time } from '../ui/time';
import { Attempts } from './attempts';
import { OverrideDialog } from './override-dialog';
import { ProblemAndSolution } from './problem-and-solution';

interface Props {
  variant: Variant;
  isGraded: boolean;
  hasDraft: boolean;
}

export function ProblemWork({ variant, isGraded, hasDraft }: Props): ReactNode {
  const {
    id: variantId,
    position,
    sheet,
    points,
    score,
    earned,
    override,
    attempts,
    attemptsLeft,
  } = variant;
  const [isOverriding, setOverriding] = useState(false);
  const [chosenId, setChosenId] = useState<string>();
  const shownId = chosenId ?? variantId;
  const shown = useVariant(shownId, variant);
  const removal = useAction(() =>
    api.DELETE('/variants/{variantId}/override', { params: { path: { variantId } } }),
  );
  const title = `${position}. ${sheet.title}`;
  const facts = [
    score === null
      ? counted(points, 'point')
      : `${formatNumber(score * points)} of ${counted(points, 'point')}`,
    counted(attempts, 'attempt') + (attemptsLeft === null ? '' : `, ${attemptsLeft} left`),
    ...(variant.helpCost > 0 ? [`help has cost ${formatPercent(variant.helpCost)}`] : []),
  ];
  return (
    <article className="card stack" aria-label={title}>
      <div className="row apart">
        <div>
          <h3>
            {title} {variant.dropped && <Badge>Dropped</Badge>}
          </h3>
          <p className="soft">{facts.join(' · ')}</p>
        </div>
        {isGraded && (
          <div className="row">
            <ButtonLink
              small
              href={`/sets/${variant.problemSetId}/enter?student=${variant.studentId}&problem=${position}`}
            >
              Enter an answer
            </ButtonLink>
            <Button small onClick={() => setOverriding(true)}>
              Override score
            </Button>
          </div>
        )}
      </div>
      {override && (
        <Notice>
          <p>
            <strong>Overridden.</strong>{' '}
            {earned !== null && `The answers earned ${formatNumber(earned * points)}.`}
          </p>
          <p className="as-typed">{override.reason}</p>
          {isGraded && (
            <div className="row">
              <Button small busy={removal.isPending} onClick={() => removal.mutate()}>
                Take the override back
              </Button>
            </div>
          )}
        </Notice>
      )}
      <ErrorNotice error={removal.error} />
      <NumbersPicker current={variant} shownId={shownId} onChange={setChosenId} />
      <Loaded query={shown}>
        {(numbers) => (
          <Fragment key={numbers.id}>
            {numbers.revision < variant.revision && (
              <Notice tone="plain">
                This is the problem as it was before a correction. Answers to it{' '}
                {numbers.counts ? 'still count' : 'no longer count'}.
              </Notice>
            )}
            <Attempts variant={numbers} />
            <ProblemAndSolution variant={numbers} />
          </Fragment>
        )}
      </Loaded>
      {shown.data && (hasDraft || shownId !== variantId) && (
        <Collapsible title="Saved draft">
          <Draft variant={shown.data} />
        </Collapsible>
      )}
      {isGraded && variant.helpCount > 0 && (
        <Collapsible title={`Help taken (${variant.helpCount})`}>
          <HelpTakenList variantId={variantId} />
        </Collapsible>
      )}
      {isOverriding && <OverrideDialog variant={variant} onClose={() => setOverriding(false)} />}
    </article>
  );
}

function Draft({ variant: { id: variantId, sheet } }: { variant: Variant }): ReactNode {
  const draft = useQuery({
    queryKey: ['student-draft', variantId],
    queryFn: () =>
      dataOf(api.GET('/variants/{variantId}/draft', { params: { path: { variantId } } })),
  });
  const asText = (cells: Record<string, unknown> = {}): Record<string, string> =>
    Object.fromEntries(Object.entries(cells).map(([key, cell]) => [key, [cell].flat().join(' ')]));
  return (
    <Loaded query={draft}>
      {({ answer, savedAt }) =>
        !answer || !savedAt ? (
          <p className="soft">There is no draft for these numbers.</p>
        ) : (
          <div className="stack">
            <p className="soft">
              Saved <Time at={savedAt} />. A draft is not marked.
            </p>
            <ReadOnlyTable
              sheet={sheet}
              answer={{ rows: answer.rows.map(asText), fields: asText(answer.fields) }}
            />
          </div>
        )
      }
    </Loaded>
  );
}
