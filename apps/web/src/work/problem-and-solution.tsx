import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import type { Variant } from '../api/types';
import { PaperTable } from '../sheet/paper-table';
import { SheetText } from '../sheet/sheet-text';
import { Fold } from '../ui/fold';
import { Loaded } from '../ui/loaded';

export function ProblemAndSolution({ variant }: { variant: Variant }): ReactNode {
  return (
    <Fold title="Their problem, and a solution">
      <div className="stack">
        <SheetText sheet={variant.sheet} />
        <Solution variant={variant} />
      </div>
    </Fold>
  );
}

function Solution({ variant: { id: variantId, sheet } }: { variant: Variant }): ReactNode {
  const solution = useQuery({
    queryKey: ['solution', variantId],
    queryFn: () =>
      dataOf(api.GET('/variants/{variantId}/solution', { params: { path: { variantId } } })),
  });
  return (
    <Loaded query={solution}>{({ answer }) => <PaperTable sheet={sheet} answer={answer} />}</Loaded>
  );
}
