import { Plus, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Issue } from '../../api/types';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { issuesIn } from '../issues';
import type { Kind } from '../queries';
import { KindPicker } from './kind-picker';
import { ProblemCard } from './problem-card';
import { type ProblemValues, newProblemKey } from './set-values';

const DEFAULT_POINTS = '10';

interface Props {
  kinds: Kind[];
  problems: ProblemValues[];
  /** In a published set, only each problem's title and prompt are edited here. */
  wordsOnly: boolean;
  issues: readonly Issue[];
  onChange: (problems: ProblemValues[]) => void;
}

export function ProblemList({ kinds, problems, wordsOnly, issues, onChange }: Props): ReactNode {
  const [openKey, setOpenKey] = useState<string>();
  const [isPicking, setPicking] = useState(false);
  const [removed, setRemoved] = useState<{ index: number; problem: ProblemValues }>();
  const insert = (index: number, problem: Omit<ProblemValues, 'key'>): void => {
    const key = newProblemKey();
    onChange(problems.toSpliced(index, 0, { ...problem, key }));
    setOpenKey(key);
    setRemoved(undefined);
  };
  const catalogue = (
    <KindPicker
      kinds={kinds}
      onPick={(kind) => {
        const points = problems.at(-1)?.points ?? DEFAULT_POINTS;
        insert(problems.length, { kind, points, options: {}, isFixed: false });
        setPicking(false);
      }}
    />
  );
  const undo = removed && (
    <Button look="quiet" icon={Undo2} onClick={() => insert(removed.index, removed.problem)}>
      Bring back problem {removed.index + 1}
    </Button>
  );
  if (problems.length === 0) {
    return (
      <>
        <div className="row apart">
          <p className="soft">Pick the kind of your first problem. You can add more after it.</p>
          {undo}
        </div>
        {catalogue}
      </>
    );
  }
  return (
    <>
      <ol className="plain-list stack problem-cards">
        {problems.map((problem, index) => (
          <ProblemCard
            key={problem.key}
            problem={problem}
            kind={kinds.find(({ id }) => id === problem.kind)}
            position={index + 1}
            isLast={index === problems.length - 1}
            isOpen={problem.key === openKey}
            wordsOnly={wordsOnly}
            issues={issuesIn(issues, String(index))}
            onToggle={() => setOpenKey(problem.key === openKey ? undefined : problem.key)}
            onChange={(changes) => onChange(problems.with(index, { ...problem, ...changes }))}
            onMove={(by) =>
              onChange(problems.toSpliced(index, 1).toSpliced(index + by, 0, problem))
            }
            onDuplicate={() => insert(index + 1, problem)}
            onRemove={() => {
              onChange(problems.toSpliced(index, 1));
              setRemoved({ index, problem });
            }}
          />
        ))}
      </ol>
      {!wordsOnly && (
        <div className="row">
          <Button icon={Plus} onClick={() => setPicking(true)}>
            Add a problem
          </Button>
          {undo}
        </div>
      )}
      {isPicking && (
        <Dialog title="Add a problem" wide onClose={() => setPicking(false)}>
          {catalogue}
        </Dialog>
      )}
    </>
  );
}
