import { type ReactNode, useState } from 'react';

/** A collapsible section. Its content is rendered, and its data loaded, only while it is open. */
export function Collapsible({
  title,
  inUse = false,
  hasError = false,
  children,
}: {
  title: string;
  /** Opens it, so that a value inside is not overlooked. */
  inUse?: boolean;
  /** Opens it, even if the user has closed it. */
  hasError?: boolean;
  children: ReactNode;
}): ReactNode {
  const [isOpen, setOpen] = useState(inUse);
  const [before, setBefore] = useState({ inUse, hasError: false });
  if (inUse !== before.inUse || hasError !== before.hasError) {
    setBefore({ inUse, hasError });
    if (inUse || hasError) setOpen(true);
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
