import './builder.css';
import type { ReactNode } from 'react';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { type ProblemSet, useKinds, useSet } from '../queries';
import { SetForm } from './set-form';

/** Without a `setId`, it builds a new set. */
export default function BuilderPage({ setId }: { setId?: string }): ReactNode {
  const kinds = useKinds();
  const query = useSet(setId);
  const page = (set?: ProblemSet): ReactNode => (
    <Page
      title={set ? 'Edit problem set' : 'New problem set'}
      back={
        set ? { href: `/sets/${set.id}`, label: set.title } : { href: '/', label: 'Problem sets' }
      }
    >
      <Loaded query={kinds}>{(list) => <SetForm set={set} kinds={list} />}</Loaded>
    </Page>
  );
  if (!setId) return page();
  return (
    <Loaded query={query} title="Edit problem set">
      {page}
    </Loaded>
  );
}
