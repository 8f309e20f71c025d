import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';

export interface Tab {
  href: string;
  label: ReactNode;
  /** Another path whose pages belong to this tab. */
  alsoUnder?: string;
}

/**
 * A row of links to pages. The current tab is the one whose path is the longest prefix of the
 * address.
 */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  const [path] = useLocation();
  const matchLength = ({ href, alsoUnder }: Tab): number =>
    Math.max(
      ...[href, alsoUnder].map((start) => (start && path.startsWith(start) ? start.length : 0)),
    );
  const best = Math.max(...tabs.map(matchLength));
  return (
    <nav className="tabs screen-only" aria-label={label}>
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          aria-current={matchLength(tab) === best ? 'page' : undefined}
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
