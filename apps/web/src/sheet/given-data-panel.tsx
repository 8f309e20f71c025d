import './styles/givens.css';
import type { ReactNode } from 'react';
import { WrapsTables } from '../pictures/table-figure';

/** Keeps a problem's data on a narrow screen while the table below it scrolls. */
export function GivenDataPanel({ children }: { children: ReactNode }): ReactNode {
  return (
    <details className="givens fold" open>
      <summary>What is given</summary>
      <div role="group" aria-label="What is given" tabIndex={0}>
        <WrapsTables value>{children}</WrapsTables>
      </div>
    </details>
  );
}
