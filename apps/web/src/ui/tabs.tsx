import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';

export interface Tab {
  href: string;
  label: ReactNode;
  /** Another path whose pages belong to this tab. */
  alsoUnder?: string;
}

/** Links to pages. The current one is the one whose path is the longest start of the address. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  const [path] = useLocation();
  const fit = ({ href, alsoUnder }: Tab): number =>
    Math.max(
      ...[href, alsoUnder].map((start) => (start && path.startsWith(start) ? start.length : 0)),
    );
  const best = Math.max(...tabs.map(fit));
  return (
    <nav className="tabs screen-only" aria-label={label}>
      {tabs.map((tab) => (
        <Link key={tab.href} href={tab.href} aria-current={fit(tab) === best ? 'page' : undefined}>
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
