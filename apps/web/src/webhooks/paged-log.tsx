import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Button } from '../ui/button';
import { Loaded } from '../ui/loaded';
import { POLLING } from './endpoint';

const PAGE_LENGTH = 25;

interface Props<Item> {
  label: string;
  queryKey: unknown[];
  load: (query: {
    cursor?: string;
    limit: number;
  }) => Promise<{ items: Item[]; next: string | null }>;
  empty: ReactNode;
  children: (item: Item) => ReactNode;
}

/** Shows a log, newest first. It shows one page at a time, so that each poll is one request. */
export function PagedLog<Item extends { id: string }>({
  label,
  queryKey,
  load,
  empty,
  children,
}: Props<Item>): ReactNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const cursor = cursors.at(-1);
  const page = useQuery({
    queryKey: [...queryKey, cursor],
    queryFn: () => load({ cursor, limit: PAGE_LENGTH }),
    // Keeps the buttons, and so the focus, in place while the next page comes.
    placeholderData: (before) => before,
    ...POLLING,
  });
  return (
    <Loaded query={page}>
      {({ items, next }) => (
        <>
          {items.length === 0 ? (
            empty
          ) : (
            <ul className="webhook-log plain-list" aria-label={label}>
              {items.map((item) => (
                <li key={item.id}>{children(item)}</li>
              ))}
            </ul>
          )}
          {(cursor ?? next) && (
            <div className="row">
              <Button small disabled={!cursor} onClick={() => setCursors(cursors.slice(0, -1))}>
                Newer
              </Button>
              <Button
                small
                disabled={!next}
                onClick={() => next && next !== cursor && setCursors([...cursors, next])}
              >
                Older
              </Button>
            </div>
          )}
        </>
      )}
    </Loaded>
  );
}
