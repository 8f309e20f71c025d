import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { BASE_PATH } from '../api/client';

/** A link from the app's root. Inside a course, a plain `Link` starts at that course. */
export function RootLink({
  href,
  ...props
}: {
  href: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return <Link href={`~${BASE_PATH}${href}`} {...props} />;
}
