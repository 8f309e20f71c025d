import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import { type TypedAnswer, fromReading, isBlank } from '../sheet/answer';
import { Walkthrough } from '../sheet/walkthrough';
import { Loaded } from '../ui/loaded';
import { type Submission, type Variant, ofVariant, useAttemptReading } from './queries';
import { mayHandIn } from './terms';

interface Props {
  variant: Variant;
  last: Submission | undefined;
  draft: TypedAnswer;
}

export default function SolutionView({ variant, last, draft }: Props): ReactNode {
  const { id, sheet } = variant;
  const walkthrough = useQuery({
    queryKey: ['own-walkthrough', id],
    queryFn: () => dataOf(api.GET('/variants/{variantId}/walkthrough', ofVariant(id))),
    staleTime: 'static',
  });
  const reading = useAttemptReading(last?.id).data;
  const handedIn = reading && fromReading(sheet, reading);
  const typed = isBlank(sheet, draft) ? undefined : draft;
  // In practice the work goes on. Otherwise what matters is the table that was marked.
  const own = mayHandIn(variant) ? (typed ?? handedIn) : last ? handedIn : typed;
  return (
    <Loaded query={walkthrough}>
      {(data) => <Walkthrough sheet={sheet} own={own} {...data} />}
    </Loaded>
  );
}
