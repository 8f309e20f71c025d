import type { ReactElement } from 'react';

type Key = [className: string, meaning: string];

/** Hidden from screen readers, which get the same from the text equivalent. */
export function Legend({ keys }: { keys: (Key | false)[] }): ReactElement | null {
  const shown = keys.filter((key) => key !== false);
  if (shown.length === 0) return null;
  return (
    <p className="picture-legend" aria-hidden="true">
      {shown.map(([className, meaning]) => (
        <span key={meaning}>
          <svg width={20} height={14} className={`picture-node ${className}`}>
            <rect x={1.5} y={1.5} width={17} height={11} rx={2} />
          </svg>
          {meaning}
        </span>
      ))}
    </p>
  );
}
