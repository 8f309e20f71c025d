import type { ReactNode } from 'react';
import { Notice } from '../../ui/notice';
import type { DraftSaver } from '../draft-saver';
import { useDraft } from '../use-draft';

/** For a timed set whose time is up: says so if what was handed in lacks the last changes. */
export function UnsentNotice({ saver }: { saver: DraftSaver }): ReactNode {
  const { status } = useDraft(saver);
  if (status !== 'waiting') return null;
  return (
    <Notice tone="warning">
      Your last changes did not reach Stepmark in time. They are only on this device, so keep this
      page open and tell your instructor.
    </Notice>
  );
}
