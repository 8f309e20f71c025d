import './archive-banner.css';
import type { ReactNode } from 'react';

export function ArchiveBanner(): ReactNode {
  return (
    <p className="archive-banner">
      <strong>Archived course.</strong> You can read it, but nothing can be handed in or changed.
    </p>
  );
}
