import type { ReactNode } from 'react';
import { formatNumber } from './format';

export function Progress({
  label,
  done,
  total,
}: {
  label: string;
  done: number;
  total: number;
}): ReactNode {
  return (
    <div className="stack tight">
      <div className="row apart">
        <span role="status">{label}</span>
        <span className="soft small">
          {formatNumber(done)} of {formatNumber(total)}
        </span>
      </div>
      <progress aria-label={label} value={done} max={Math.max(total, 1)} />
    </div>
  );
}
