import { type ReactNode, useEffect, useState } from 'react';
import { Link } from 'wouter';
import { readStorage, writeStorage } from '../../api/storage';
import { useCourse } from '../../course/course';
import { personOf, useIdentity } from '../../session/session';
import { Notice } from '../../ui/notice';
import type { SetValues } from './set-values';

type Edits = Partial<SetValues>;

/**
 * Holds the edits where the browser refuses to store them, as in some frames. They are lost on a
 * reload, but survive a click that leaves the form by accident.
 */
const editsInMemory = new Map<string, Edits>();

function useKey(setId: string | undefined): string {
  return ['set-edits', personOf(useIdentity())?.id, useCourse().id, setId ?? 'new'].join('.');
}

function load(key: string): Edits {
  return editsInMemory.get(key) ?? (JSON.parse(readStorage('localStorage', key) ?? '{}') as Edits);
}

export function hasEdits(edits: Edits): boolean {
  return Object.keys(edits).length > 0;
}

/** The members of a set that were changed and not yet saved. They stay in this browser. */
export function useUnsavedEdits(setId: string | undefined): [Edits, (edits: Edits) => void] {
  const key = useKey(setId);
  const [edits, setEdits] = useState(() => load(key));
  useEffect(() => {
    const warn = (event: Event): void => {
      if (editsInMemory.has(key)) event.preventDefault();
    };
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [key]);
  const storeEdits = (changed: Edits): void => {
    setEdits(changed);
    const text = hasEdits(changed) ? JSON.stringify(changed) : null;
    if (writeStorage('localStorage', key, text) || text === null) editsInMemory.delete(key);
    else editsInMemory.set(key, changed);
  };
  return [edits, storeEdits];
}

/** Warns that a set has unsaved edits. Without a `setId`, it checks for a new, unsaved set. */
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
