import type { ReactNode } from 'react';

export default function GradebookPage(): ReactNode {
  return null;
}
