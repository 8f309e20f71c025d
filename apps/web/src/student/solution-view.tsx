import { skipToken, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import { type TypedAnswer, fromReading, isBlank, toRequest } from '../sheet/answer';
import { Walkthrough } from '../sheet/walkthrough';
import { Loaded } from '../ui/loaded';
import { type Submission, type Variant, variantParams, useAttemptReading } from './queries';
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
    queryFn: () => dataOf(api.GET('/variants/{variantId}/walkthrough', variantParams(id))),
    staleTime: 'static',
  });
  const reading = useAttemptReading(last?.id).data;
  const handedIn = reading && fromReading(sheet, reading);
  const typed = isBlank(sheet, draft) ? undefined : draft;
  // While the student can still hand in, as in a practice set, their current draft is shown beside
  // the solution. After that, the table that was marked is shown.
  const own = mayHandIn(variant) ? (typed ?? handedIn) : last ? handedIn : typed;
  const answer = own && toRequest(own);
  // If a cell of a draft cannot be read, there is no comparison, and the solution is shown without.
  const comparison = useQuery({
    queryKey: ['own-comparison', id, answer],
    queryFn: answer
      ? () =>
          dataOf(
            api.POST('/variants/{variantId}/comparison', {
              ...variantParams(id),
              body: { answer },
            }),
          )
      : skipToken,
    staleTime: 'static',
  });
  return (
    <Loaded query={walkthrough}>
      {(data) => <Walkthrough sheet={sheet} own={own} comparison={comparison.data} {...data} />}
    </Loaded>
  );
}
