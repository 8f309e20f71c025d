import type { ReactNode } from 'react';

export default function SetRoutes(): ReactNode {
  return null;
}
