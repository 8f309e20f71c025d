import './styles/problem-nav.css';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { numberedTitle } from '../sheet/titles';

/** With more problems than this, only the current one is named. */
const MAX_NAMED_PROBLEMS = 4;

interface Props<Problem> {
  problems: readonly Problem[];
  /** The position of the problem that is shown. */
  current: number;
  hrefOf: (problem: Problem) => string;
  stateOf?: (problem: Problem) => ReactNode;
}

export function ProblemNav<Problem extends { position: number; title: string }>({
  problems,
  current,
  hrefOf,
  stateOf,
}: Props<Problem>): ReactNode {
  if (problems.length < 2) return null;
  return (
    <nav aria-label="Problems" className="problem-nav">
      {problems.map((problem) => {
        const isCurrent = problem.position === current;
        const title = numberedTitle(problems, problem);
        const isNamed = isCurrent || problems.length <= MAX_NAMED_PROBLEMS;
        return (
          <Link
            key={problem.position}
            href={hrefOf(problem)}
            aria-current={isCurrent ? 'page' : undefined}
            title={title}
          >
            {problem.position}{' '}
            <span className={isNamed ? 'problem-name' : 'visually-hidden'}>{title}</span>
            {stateOf?.(problem)}
          </Link>
        );
      })}
    </nav>
  );
}
