import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';

export function Change({ from, to }: { from: string; to: string }): ReactNode {
  return (
    <>
      <span className="visually-hidden">from </span>
      <span className="soft">{from}</span> <ArrowRight className="soft" />
      <span className="visually-hidden">to</span> {to}
    </>
  );
}
