import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Button } from '../../ui/button';
import { Notice } from '../../ui/notice';
import { AFTER_PUBLISHING } from '../overview/unpublish-dialog';
import type { ProblemSet } from '../queries';

export function PublishedNotice({
  set,
  onUnpublish,
}: {
  set: ProblemSet;
  onUnpublish: () => void;
}): ReactNode {
  return (
    <Notice tone="plain">
      <p>
        {AFTER_PUBLISHING} <Link href={`/sets/${set.id}`}>Back to the set</Link>
      </p>
      <p>
        New words change no score. New dates and limits also apply to answers that are already in.
      </p>
      {!set.seen && (
        <div className="row">
          No student has opened this set, so you can still make it a draft again.
          <Button small onClick={onUnpublish}>
            Unpublish…
          </Button>
        </div>
      )}
    </Notice>
  );
}
