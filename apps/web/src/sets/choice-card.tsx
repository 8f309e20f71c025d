import type { ReactNode } from 'react';

interface Props {
  title: string;
  busy?: boolean;
  onClick: () => void;
  children: ReactNode;
}

/** A large button with a title and a line of explanation. */
export function ChoiceCard({ title, busy, onClick, children }: Props): ReactNode {
  return (
    <button
      type="button"
      className="choice-card"
      aria-disabled={busy || undefined}
      onClick={busy ? undefined : onClick}
    >
      <strong>{title}</strong> <span className="soft">{children}</span>
    </button>
  );
}
