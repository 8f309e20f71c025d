import { type ReactNode, useState } from 'react';

/** A collapsible section. Its content is rendered, and its data loaded, only while it is open. */
export function Collapsible({
  title,
  children,
}: {
  title: string;
  children: ReactNode;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="fold" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}
