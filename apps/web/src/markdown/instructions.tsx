import type { ReactNode } from 'react';
import { Markdown } from './markdown';

/** A set's instructions, as students read them. */
export function Instructions({ text }: { text: string | null }): ReactNode {
  if (!text) return null;
  return (
    <section className="instructions" aria-label="Instructions for this set">
      <Markdown text={text} />
    </section>
  );
}
