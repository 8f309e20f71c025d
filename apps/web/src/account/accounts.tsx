import type { ReactNode } from 'react';

export default function Accounts(): ReactNode {
  return null;
}
