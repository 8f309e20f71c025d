import type { ReactNode } from 'react';
import type { Schemas } from '../api/types';
import { counted, formatNumber, formatPercent } from '../ui/format';
import { Badge } from '../ui/notice';
import { type Bar, Bars, Histogram } from './charts';

type Problem = Schemas['ProblemInsights'];

const MAX_BARS = 8;
const TOP_MISCONCEPTIONS = 4;
/** Below this many students, a correlation is mostly chance. */
const MIN_STUDENTS_FOR_CORRELATION = 15;

export function ProblemCard({ problem }: { problem: Problem }): ReactNode {
  const { position, title, attempted, fullMarks, dropped } = problem;
  const misconceptions = problem.misconceptions.map(({ code, label, students, example }) => ({
    key: code,
    label,
    students,
    note: example && `One was told: “${example}”`,
  }));
  const rarer = misconceptions.slice(TOP_MISCONCEPTIONS);
  return (
    <section className="card stack loose" aria-label={`Problem ${position}`}>
      <div className="row apart">
        <h2>
          {position}. {title} {dropped && <Badge>Dropped from the points</Badge>}
        </h2>
        <p className="soft">
          {attempted === 0
            ? 'No answers yet'
            : `${counted(attempted, 'student')}, ${formatNumber(fullMarks)} with full marks`}
        </p>
      </div>
      {attempted > 0 && (
        <>
          <Statistics problem={problem} />
          <div className="insight-charts">
            <div className="stack">
              <h3>Scores</h3>
              <Histogram bands={problem.distribution} />
            </div>
            <div className="stack">
              <h3>Where the first error falls</h3>
              <Bars
                bars={firstMistakeBars(problem)}
                outOf={attempted}
                none="Nobody made an error."
              />
            </div>
            <div className="stack">
              <h3>Most common misconceptions</h3>
              <Bars
                bars={misconceptions.slice(0, TOP_MISCONCEPTIONS)}
                outOf={attempted}
                none="None was seen."
              />
              {rarer.length > 0 && (
                <details>
                  <summary className="small soft">{rarer.length} more</summary>
                  <Bars bars={rarer} outOf={attempted} />
                </details>
              )}
            </div>
          </div>
        </>
      )}
    </section>
  );
}

function Statistics({ problem }: { problem: Problem }): ReactNode {
  const { mean, median, difficulty, discrimination } = problem;
  const statistics = [
    ['Mean', formatPercent(mean ?? 0), 'The average score.'],
    ['Median', formatPercent(median ?? 0), 'The score of the middle student.'],
    ['Difficulty', (difficulty ?? 0).toFixed(2), 'The share of marks lost: 0 is easy, 1 is hard.'],
    [
      'Discrimination',
      discrimination?.toFixed(2).replace('-', '−') ?? '–',
      explainDiscrimination(problem),
    ],
  ];
  return (
    <dl className="insight-figures">
      {statistics.map(([name, value, meaning]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd className="insight-value">{value}</dd>
          <dd className="small soft">{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

function explainDiscrimination({ discrimination, attempted }: Problem): string {
  if (discrimination === null)
    return 'Needs three students whose scores differ, here and on other problems.';
  if (attempted < MIN_STUDENTS_FOR_CORRELATION)
    return 'How closely it follows the rest of the set. With so few students, mostly chance.';
  if (discrimination >= 0.3) return 'Good: those strong on the rest of the set do well here too.';
  if (discrimination > -0.1) return 'Weak: it says little about how students do on the rest.';
  return 'Reversed: stronger students do worse here. Check the wording.';
}

/**
 * One bar for each row or field where students most often made their first mistake, in the order of
 * the sheet. The rarer places share one last bar.
 */
function firstMistakeBars({ firstErrors }: Problem): Bar[] {
  const ranked = [...firstErrors].sort((a, b) => b.students - a.students);
  const rest = ranked.length > MAX_BARS ? ranked.slice(MAX_BARS - 1) : [];
  const bars = firstErrors
    .filter((place) => !rest.includes(place))
    .map(({ row, field, label, students }) => ({ key: `${row} ${field}`, label, students }));
  const students = rest.reduce((sum, place) => sum + place.students, 0);
  return students > 0
    ? [...bars, { key: 'rest', label: `${rest.length} other places`, students }]
    : bars;
}
