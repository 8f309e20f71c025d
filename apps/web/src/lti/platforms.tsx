import type { ReactNode } from 'react';

export default function Platforms(): ReactNode {
  return null;
}
