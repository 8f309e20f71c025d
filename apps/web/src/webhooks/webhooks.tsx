import type { ReactNode } from 'react';

export default function Webhooks(): ReactNode {
  return null;
}
