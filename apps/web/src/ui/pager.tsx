import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from './button';

/** A longer table is shown a page at a time, so that typing stays quick. */
const PAGE_ROWS = 50;

export interface Paging {
  count: number;
  /** The page shows the rows from index `from` up to, but not including, index `to`. */
  from: number;
  to: number;
  show: (index: number) => void;
}

export function usePaging(count: number, initialIndex = 0): Paging {
  const [index, show] = useState(initialIndex);
  return pagingAt(count, index, show);
}

export function pagingAt(count: number, index: number, show: Paging['show']): Paging {
  const from = Math.floor(Math.max(0, Math.min(index, count - 1)) / PAGE_ROWS) * PAGE_ROWS;
  return { count, from, to: Math.min(count, from + PAGE_ROWS), show };
}

export function Pager({ count, from, to, show }: Paging): ReactNode {
  if (count <= PAGE_ROWS) return null;
  const starts = Array.from({ length: Math.ceil(count / PAGE_ROWS) }, (_, i) => i * PAGE_ROWS);
  return (
    <div className="row pager">
      <Button
        icon={ChevronLeft}
        aria-label="Earlier rows"
        disabled={from === 0}
        onClick={() => show(from - 1)}
      />
      <select
        className="input"
        aria-label="Rows shown"
        value={from}
        onChange={({ target }) => show(Number(target.value))}
      >
        {starts.map((start) => (
          <option key={start} value={start}>
            Rows {start + 1} to {Math.min(count, start + PAGE_ROWS)} of {count}
          </option>
        ))}
      </select>
      <Button
        icon={ChevronRight}
        aria-label="Later rows"
        disabled={to === count}
        onClick={() => show(to)}
      />
    </div>
  );
}
