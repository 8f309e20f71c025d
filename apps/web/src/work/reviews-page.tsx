import type { ReactNode } from 'react';

export default function ReviewsPage(): ReactNode {
  return null;
}
