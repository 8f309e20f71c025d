import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import type { Variant } from '../api/types';
import { ReadOnlyTable } from '../sheet/read-only-table';
import { SheetText } from '../sheet/sheet-text';
import { Collapsible } from '../ui/collapsible';
import { Loaded } from '../ui/loaded';

export function ProblemAndSolution({ variant }: { variant: Variant }): ReactNode {
  return (
    <Collapsible title="Their problem, and a solution">
      <div className="stack">
        <SheetText sheet={variant.sheet} />
        <Solution variant={variant} />
      </div>
    </Collapsible>
  );
}

function Solution({ variant: { id: variantId, sheet } }: { variant: Variant }): ReactNode {
  const solution = useQuery({
    queryKey: ['solution', variantId],
    queryFn: () =>
      dataOf(api.GET('/variants/{variantId}/solution', { params: { path: { variantId } } })),
  });
  return (
    <Loaded query={solution}>
      {({ answer }) => <ReadOnlyTable sheet={sheet} answer={answer} />}
    </Loaded>
  );
}
