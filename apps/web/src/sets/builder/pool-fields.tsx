import type { ReactNode } from 'react';
import { Collapsible } from '../../ui/collapsible';
import { SelectField, TextField } from '../../ui/fields';
import type { Kind } from '../queries';
import type { ProblemValues } from './set-values';

interface Props {
  kinds: readonly Kind[];
  problems: ProblemValues[];
  onChange: (problems: ProblemValues[]) => void;
}

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

export function PoolFields({ kinds, problems, onChange }: Props): ReactNode {
  const names = [...new Set(problems.flatMap(({ pool }) => pool?.name ?? []))].sort();
  if (problems.length < 2 && names.length === 0) return null;
  const membersOf = (name: string): ProblemValues[] =>
    problems.filter(({ pool }) => pool?.name === name);
  const choices = [...names, ...LETTERS.filter((letter) => !names.includes(letter)).slice(0, 1)];
  const options = choices.map((name) => [name, `Pool ${name}`] as const);
  const join = (problem: ProblemValues, name: string): ProblemValues => {
    if (!name) return { ...problem, pool: undefined };
    const [first] = membersOf(name);
    return {
      ...problem,
      points: (first ?? problem).points,
      pool: first?.pool ?? { name, pick: '1' },
    };
  };
  const setPick = (name: string, pick: string): void =>
    onChange(
      problems.map((one) => (one.pool?.name === name ? { ...one, pool: { name, pick } } : one)),
    );
  return (
    <Collapsible title="Give each student only some of the problems" inUse={names.length > 0}>
      <div className="card stack">
        <p className="soft">
          Put problems in a pool, and each student gets some of them at random. The problems of a
          pool are all worth the same points.
        </p>
        <div className="field-pairs">
          {problems.map((problem, index) => (
            <SelectField
              key={problem.key}
              label={`${index + 1}. ${problem.title?.trim() || (kinds.find(({ id }) => id === problem.kind)?.title ?? problem.kind)}`}
              options={[['', 'Everybody gets it'], ...options]}
              value={problem.pool?.name ?? ''}
              onChange={(name) => onChange(problems.with(index, join(problem, name)))}
            />
          ))}
        </div>
        <div className="field-pairs">
          {names.map((name) => (
            <TextField
              key={name}
              label={`From pool ${name}, each student gets`}
              hint={`Out of ${membersOf(name).length}.`}
              type="number"
              min={1}
              max={membersOf(name).length}
              required
              value={membersOf(name)[0]?.pool?.pick ?? ''}
              onChange={(pick) => setPick(name, pick)}
            />
          ))}
        </div>
      </div>
    </Collapsible>
  );
}

/** Gives a problem's pool the points that were just typed for it. */
export function withPoolPoints(before: ProblemValues[], after: ProblemValues[]): ProblemValues[] {
  const edited = after.find(({ key, pool, points }) =>
    before.some((old) => old.key === key && pool && old.points !== points),
  );
  if (!edited) return after;
  const { pool, points } = edited;
  return after.map((one) => (one.pool?.name === pool?.name ? { ...one, points } : one));
}
