import type { ReactNode } from 'react';
import { Page } from '../ui/page';
import { RootLink } from '../ui/root-link';

export function NotFoundPage(): ReactNode {
  return (
    <Page title="There is no such page" narrow>
      <p>It does not exist, or you are not allowed to see it.</p>
      <RootLink href="/">Go to the start page</RootLink>
    </Page>
  );
}
