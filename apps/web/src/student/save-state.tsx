import { Check, CloudOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DraftState } from './draft-keeper';

function troubleOf({ status, isKeptHere }: DraftState): string | undefined {
  if (status === 'waiting') {
    return isKeptHere
      ? 'Saved on this device only. Trying again…'
      : 'Not saved. Keep this page open. Trying again…';
  }
  if (status !== 'too-large') return undefined;
  return isKeptHere
    ? 'Saved on this device only: it is too large for a draft.'
    : 'Too large to save as a draft. Hand it in to keep it.';
}

/** Only trouble is read out. A word at each pause in typing would be noise. */
export function SaveState({ draft }: { draft: DraftState }): ReactNode {
  const trouble = troubleOf(draft);
  return (
    <span className="save-state small">
      {draft.status === 'saving' && 'Saving…'}
      {draft.status === 'saved' && (
        <>
          <Check /> Draft saved
        </>
      )}
      <span role="status">
        {trouble && (
          <>
            <CloudOff /> {trouble}
          </>
        )}
      </span>
    </span>
  );
}
