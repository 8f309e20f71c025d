import type { ReactNode } from 'react';
import type { Schemas } from '../api/types';
import { counted, formatNumber, formatPercent } from '../ui/format';
import type { Mistake } from './mistake-dialog';

const [HEIGHT, TOP, BASE] = [200, 20, 160];
/** Room at each side, in percent, for the labels at the ends of the axis. */
const SIDE = 6;

/** Widths are percentages and there is no viewBox, so the lettering keeps its size on a phone. */
export function Histogram({
  bands,
}: {
  bands: Schemas['ProblemInsights']['distribution'];
}): ReactNode {
  const most = Math.max(1, ...bands.map(({ students }) => students));
  const span = (share: number): string => `${share * (100 - 2 * SIDE)}%`;
  const across = (score: number): string => `${SIDE + score * (100 - 2 * SIDE)}%`;
  const filled = bands.filter(({ students }) => students > 0);
  const bandDescriptions = filled.map(
    ({ from, to, students }) =>
      `${formatPercent(from)} to ${to < 1 ? 'under ' : ''}${formatPercent(to)}: ${counted(students, 'student')}`,
  );
  return (
    <svg
      className="insight-histogram"
      height={HEIGHT}
      role="img"
      aria-label={`Scores. ${bandDescriptions.join('; ')}.`}
    >
      {filled.map(({ from, to, students }) => {
        const height = Math.max(2, ((BASE - TOP) * students) / most);
        return (
          <g key={from}>
            <rect
              x={across(from + 0.005)}
              width={span(to - from - 0.01)}
              y={BASE - height}
              height={height}
              rx={2}
            />
            <text x={across((from + to) / 2)} y={BASE - height - 5}>
              {students}
            </text>
          </g>
        );
      })}
      <line x1={across(0)} x2={across(1)} y1={BASE} y2={BASE} />
      <g className="insight-axis">
        {[0, 0.2, 0.4, 0.6, 0.8, 1].map((score) => (
          <text key={score} x={across(score)} y={BASE + 17}>
            {formatPercent(score)}
          </text>
        ))}
        <text x="50%" y={HEIGHT - 3}>
          Students by score
        </text>
      </g>
    </svg>
  );
}

export interface Bar extends Mistake {
  key: string;
  label: string;
  students: number;
  note?: string | null;
}

interface BarsProps {
  bars: readonly Bar[];
  /** The number of students that a bar of full length stands for. */
  outOf: number;
  none?: string;
  onChoose: (bar: Bar) => void;
}

/** A bar chart made as a list with its numbers in text, so a screen reader can skip the bars. */
export function Bars({ bars, outOf, none, onChoose }: BarsProps): ReactNode {
  if (bars.length === 0) return <p className="soft">{none}</p>;
  return (
    <ul className="plain-list insight-bars">
      {bars.map((bar) => (
        <li key={bar.key}>
          <span>{bar.label}</span>{' '}
          <button
            type="button"
            className="insight-count"
            aria-label={`${formatNumber(bar.students)} of ${formatNumber(outOf)}: see who. ${bar.title}`}
            title="See who, and their tables"
            onClick={() => onChoose(bar)}
          >
            {formatNumber(bar.students)} of {formatNumber(outOf)}
          </button>
          <svg height={6} aria-hidden>
            <rect className="insight-track" width="100%" height={6} rx={3} />
            <rect width={`${Math.max(1, (100 * bar.students) / outOf)}%`} height={6} rx={3} />
          </svg>
          {bar.note && <p className="small soft">{bar.note}</p>}
        </li>
      ))}
    </ul>
  );
}
