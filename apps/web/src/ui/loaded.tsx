import type { UseQueryResult } from '@tanstack/react-query';
import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { ApiError } from '../api/api-error';
import { Button } from './button';
import { ErrorNotice } from './notice';
import { Page } from './page';

export function Loading(): ReactNode {
  return (
    <div className="loading" role="status">
      <LoaderCircle className="spinning" />
      Loading…
    </div>
  );
}

export type Loadable<Data> = Pick<UseQueryResult<Data>, 'data' | 'error' | 'isFetching'> & {
  refetch: () => unknown;
};

interface Props<Data> {
  query: Loadable<Data>;
  /** The page heading to show if the query fails. Give it where the real heading needs the data. */
  title?: string;
  children: (data: Data) => ReactNode;
}

/**
 * Shows a spinner or an error until the query has data, and then renders its children with that.
 * Data that has arrived stays on the page if a later refresh fails.
 */
export function Loaded<Data>({ query, title, children }: Props<Data>): ReactNode {
  const { data, error, isFetching } = query;
  if (data !== undefined) return children(data);
  if (!error) return <Loading />;
  const notice = (
    <ErrorNotice error={error}>
      {!(error instanceof ApiError && error.status === 404) && (
        <div className="row">
          <Button small busy={isFetching} onClick={() => void query.refetch()}>
            Try again
          </Button>
        </div>
      )}
    </ErrorNotice>
  );
  return title ? <Page title={title}>{notice}</Page> : notice;
}
