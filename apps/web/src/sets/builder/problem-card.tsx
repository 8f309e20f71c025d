import { ArrowDown, ArrowUp, ChevronRight, Copy, type LucideIcon, Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import type { Issue } from '../../api/types';
import { Button } from '../../ui/button';
import { messageAt } from '../issues';
import type { Kind } from '../queries';
import { describeSource } from '../schema-form/describe-source';
import { ProblemEditor } from './problem-editor';
import { type ProblemValues, sourceOf } from './set-values';

interface Props {
  problem: ProblemValues;
  kind: Kind | undefined;
  position: number;
  isLast: boolean;
  isOpen: boolean;
  wordsOnly: boolean;
  /** The issues that the server found in this problem when the set was saved. */
  issues: readonly Issue[];
  onToggle: () => void;
  onChange: (changes: Partial<ProblemValues>) => void;
  onMove: (by: 1 | -1) => void;
  onDuplicate: () => void;
  onRemove: () => void;
}

export function ProblemCard(props: Props): ReactNode {
  const { problem, kind, position, isOpen, wordsOnly, issues, onChange, onMove } = props;
  const title = problem.title?.trim();
  const kindTitle = kind?.title ?? problem.kind;
  const toggle = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!isOpen) return;
    toggle.current?.focus({ preventScroll: true });
    toggle.current?.closest('li')?.scrollIntoView({ block: 'start' });
  }, [isOpen]);
  const tool = (icon: LucideIcon, label: string, act: () => void, disabled = false): ReactNode => (
    <Button
      look="quiet"
      small
      icon={icon}
      disabled={disabled}
      title={label}
      aria-label={`${label}: problem ${position}`}
      onClick={act}
    />
  );
  return (
    <li className="card problem-card">
      <div className="problem-card-head">
        <h3>
          <button ref={toggle} type="button" aria-expanded={isOpen} onClick={props.onToggle}>
            <ChevronRight />
            <span>
              {position}. {title || kindTitle}{' '}
              <span className="source-line">
                {problem.pool && `Pool ${problem.pool.name} · `}
                {title && `${kindTitle} · `}
                {describeSource(sourceOf(problem), kind)}
              </span>
            </span>
          </button>
        </h3>
        {!wordsOnly && (
          <>
            <label className="points-field">
              <input
                className="input"
                inputMode="decimal"
                required
                aria-label={`Points of problem ${position}`}
                aria-invalid={messageAt(issues, 'points') !== undefined}
                value={problem.points}
                onChange={({ target }) => onChange({ points: target.value })}
              />
              points
            </label>
            <div className="problem-tools">
              {tool(ArrowUp, 'Move up', () => onMove(-1), position === 1)}
              {tool(ArrowDown, 'Move down', () => onMove(1), props.isLast)}
              {tool(Copy, 'Duplicate', props.onDuplicate)}
              {tool(Trash2, 'Remove', props.onRemove)}
            </div>
          </>
        )}
      </div>
      {issues[0] && <p className="field-error">{issues[0].message}</p>}
      {isOpen && kind && (
        <ProblemEditor problem={problem} kind={kind} wordsOnly={wordsOnly} onChange={onChange} />
      )}
    </li>
  );
}
