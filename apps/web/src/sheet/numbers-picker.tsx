import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import type { Variant } from '../api/types';
import { SelectField } from '../ui/fields';
import type { Loadable } from '../ui/loaded';

/** A variant by its id. If it is the `known` one, that is shown at once and nothing is fetched. */
export function useVariant(variantId: string, known: Variant): Loadable<Variant> {
  const isKnown = known.id === variantId;
  const query = useQuery({
    queryKey: ['variant', variantId],
    queryFn: () => dataOf(api.GET('/variants/{variantId}', { params: { path: { variantId } } })),
    enabled: !isKnown,
    // It stays on the page while it is fetched again, once another variant has replaced it.
    initialData: isKnown ? known : undefined,
  });
  const { data, error, isFetching, refetch } = query;
  return { data: isKnown ? known : data, error, isFetching, refetch };
}

interface Props {
  current: Variant;
  shownId: string;
  onChange: (variantId: string) => void;
}

/** Chooses among the numbers that a student has had for one problem, if there are several. */
export function NumbersPicker({ current, shownId, onChange }: Props): ReactNode {
  const { id, earlierVariantIds } = current;
  if (earlierVariantIds.length === 0) return null;
  const earlier = earlierVariantIds.map(
    (earlierId, index) =>
      [
        earlierId,
        `Earlier numbers${earlierVariantIds.length > 1 ? ` (${index + 1})` : ''}`,
      ] as const,
  );
  return (
    <div className="row">
      <SelectField
        label="Numbers shown"
        options={[[id, 'Current numbers'], ...earlier.toReversed()]}
        value={shownId}
        onChange={onChange}
      />
    </div>
  );
}
