import type { ReactNode } from 'react';

export default function CourseLms(): ReactNode {
  return null;
}
