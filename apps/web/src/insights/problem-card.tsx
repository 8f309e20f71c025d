import { type ReactNode, Suspense, lazy, useState } from 'react';
import type { Schemas } from '../api/types';
import { counted, formatNumber, formatPercent } from '../ui/format';
import { Badge } from '../ui/notice';
import { type Bar, Bars, Histogram } from './charts';
import type { Mistake } from './mistake-dialog';

const MistakeDialog = lazy(() => import('./mistake-dialog'));

type Problem = Schemas['ProblemInsights'];

const MAX_BARS = 8;
const TOP_MISCONCEPTIONS = 4;
/** Below this many students, a correlation is mostly chance. */
const MIN_STUDENTS_FOR_CORRELATION = 15;

interface Props {
  problem: Problem;
  setId: string;
  attempt: Schemas['Insights']['attempt'];
}

export function ProblemCard({ problem, setId, attempt }: Props): ReactNode {
  const [mistake, setMistake] = useState<Mistake>();
  const { position, title, attempted, fullMarks, dropped } = problem;
  const misconceptions = problem.misconceptions.map(({ code, label, students, example }) => ({
    key: code,
    label,
    students,
    title: label,
    filter: { code },
    note: example && `One was told: “${example}”`,
  }));
  const rarer = misconceptions.slice(TOP_MISCONCEPTIONS);
  const [places, rarePlaces] = firstMistakeBars(problem);
  const shared = { outOf: attempted, onChoose: setMistake };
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
              <Bars bars={places} {...shared} none="Nobody made an error." />
              {rarePlaces.length > 0 && (
                <details>
                  <summary className="small soft">{rarePlaces.length} other places</summary>
                  <Bars bars={rarePlaces} {...shared} />
                </details>
              )}
            </div>
            <div className="stack">
              <h3>Most common misconceptions</h3>
              <Bars
                bars={misconceptions.slice(0, TOP_MISCONCEPTIONS)}
                {...shared}
                none="None was seen."
              />
              {rarer.length > 0 && (
                <details>
                  <summary className="small soft">{rarer.length} more</summary>
                  <Bars bars={rarer} {...shared} />
                </details>
              )}
            </div>
          </div>
        </>
      )}
      {mistake && (
        <Suspense>
          <MistakeDialog
            setId={setId}
            position={position}
            attempt={attempt}
            mistake={mistake}
            onClose={() => setMistake(undefined)}
          />
        </Suspense>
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
 * One bar for each row or field where students made their first mistake, in the order of the sheet.
 * The rarer places are set apart.
 */
function firstMistakeBars({ firstErrors }: Problem): [common: Bar[], rare: Bar[]] {
  const bars = firstErrors.map(({ row, field, label, students }) => ({
    key: `${row} ${field}`,
    label,
    students,
    title: `First mistake: ${label}`,
    filter: { row: row ?? undefined, field: field ?? undefined },
  }));
  const ranked = bars.toSorted((a, b) => b.students - a.students);
  const rare = ranked.length > MAX_BARS ? ranked.slice(MAX_BARS - 1) : [];
  return [bars.filter((bar) => !rare.includes(bar)), bars.filter((bar) => rare.includes(bar))];
}
