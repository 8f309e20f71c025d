import type { ReactNode } from 'react';

export default function StudentRoutes(): ReactNode {
  return null;
}
