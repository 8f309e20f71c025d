import { type ReactNode, useEffect, useState } from 'react';
import { Link } from 'wouter';
import { recall, remember } from '../../api/storage';
import { useCourse } from '../../course/course';
import { personOf, useIdentity } from '../../session/session';
import { Notice } from '../../ui/notice';
import type { SetValues } from './set-values';

type Edits = Partial<SetValues>;

/** Where the browser stores nothing, as in some frames, edits at least outlive a stray click. */
const unstored = new Map<string, Edits>();

function useKey(setId: string | undefined): string {
  return ['set-edits', personOf(useIdentity())?.id, useCourse().id, setId ?? 'new'].join('.');
}

function load(key: string): Edits {
  return unstored.get(key) ?? (JSON.parse(recall('localStorage', key) ?? '{}') as Edits);
}

export function hasEdits(edits: Edits): boolean {
  return Object.keys(edits).length > 0;
}

/** The members of a set that were changed and not yet saved. They stay in this browser. */
export function useUnsaved(setId: string | undefined): [Edits, (edits: Edits) => void] {
  const key = useKey(setId);
  const [edits, setEdits] = useState(() => load(key));
  useEffect(() => {
    const warn = (event: Event): void => {
      if (unstored.has(key)) event.preventDefault();
    };
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [key]);
  const keep = (changed: Edits): void => {
    setEdits(changed);
    const text = hasEdits(changed) ? JSON.stringify(changed) : null;
    if (remember('localStorage', key, text) || text === null) unstored.delete(key);
    else unstored.set(key, changed);
  };
  return [edits, keep];
}

/** Without a `setId`, it is about a new set. */
export function UnsavedNotice({ setId }: { setId?: string }): ReactNode {
  if (!hasEdits(load(useKey(setId)))) return null;
  return (
    <Notice tone="warning">
      <p>
        {setId ? 'You have changes to this set that are' : 'You began a new set that is'} not saved.{' '}
        <Link href={setId ? `/sets/${setId}/edit` : '/sets/new'}>Go on editing</Link>
      </p>
    </Notice>
  );
}
