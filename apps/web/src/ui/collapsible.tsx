import { type ReactNode, useState } from 'react';

/** A collapsible section. Its content is rendered, and its data loaded, only while it is open. */
export function Collapsible({
  title,
  inUse = false,
  children,
}: {
  title: string;
  /** Opens it, so that a value or an error inside is not overlooked. */
  inUse?: boolean;
  children: ReactNode;
}): ReactNode {
  const [isOpen, setOpen] = useState(inUse);
  const [wasInUse, setWasInUse] = useState(inUse);
  if (inUse !== wasInUse) {
    setWasInUse(inUse);
    if (inUse) setOpen(true);
  }
  return (
    <details
      className="fold"
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}
