import type { ReactNode } from 'react';

export default function StudentPage(): ReactNode {
  return null;
}
