import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, fetchAllPages } from '../api/client';
import { formatPercent } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Time } from '../ui/time';
import { HELP_NAMES } from './help-types';
import './help.css';

/** The checks and hints that a student has taken with a problem, for them and for staff. */
export function HelpTakenList({ variantId }: { variantId: string }): ReactNode {
  const taken = useQuery({
    queryKey: ['help-taken', variantId],
    queryFn: () =>
      fetchAllPages((query) =>
        api.GET('/variants/{variantId}/help', { params: { path: { variantId }, query } }),
      ),
  });
  return (
    <Loaded query={taken}>
      {(pieces) => (
        <ol className="stack help-taken">
          {pieces.map(({ id, type, row, text, cost, takenAt }) => (
            <li key={id}>
              <b>
                {HELP_NAMES[type]}
                {row !== null && `, row ${row}`}
              </b>{' '}
              <span className="soft small">
                <Time at={takenAt} /> · {cost > 0 ? `cost ${formatPercent(cost)}` : 'free'}
              </span>
              <p className="as-typed">{text}</p>
            </li>
          ))}
        </ol>
      )}
    </Loaded>
  );
}
