import { Check, CloudOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DraftState } from './draft-saver';

function saveWarningOf({ status, isStoredLocally }: DraftState): string | undefined {
  if (status === 'waiting') {
    return isStoredLocally
      ? 'Saved on this device only. Trying again…'
      : 'Not saved. Keep this page open. Trying again…';
  }
  if (status !== 'too-large') return undefined;
  return isStoredLocally
    ? 'Saved on this device only: it is too large for a draft.'
    : 'Too large to save as a draft. Hand it in to keep it.';
}

/**
 * Says whether the draft is saved. Screen readers announce only failures, because hearing "Draft
 * saved" at each pause in typing would be distracting.
 */
export function SaveState({ draft }: { draft: DraftState }): ReactNode {
  const warning = saveWarningOf(draft);
  return (
    <span className="save-state small">
      {draft.status === 'saving' && 'Saving…'}
      {draft.status === 'saved' && (
        <>
          <Check /> Draft saved
        </>
      )}
      <span role="status">
        {warning && (
          <>
            <CloudOff /> {warning}
          </>
        )}
      </span>
    </span>
  );
}
