import type { ReactNode } from 'react';

export default function PeopleRoutes(): ReactNode {
  return null;
}
