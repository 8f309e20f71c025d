import type { ComponentProps, ReactNode } from 'react';
import { TextArea } from '../../ui/fields';

/** A field for text that students will read. The page around it shows the preview. */
export function MarkdownField(props: ComponentProps<typeof TextArea>): ReactNode {
  return (
    <div className="markdown-field">
      <TextArea
        rows={6}
        hint={
          <>
            Markdown with LaTeX: <code>**bold**</code>, <code>1. a list</code>, <code>$x^2$</code>{' '}
            in a line, <code>$$x^2$$</code> on its own line.
          </>
        }
        {...props}
      />
    </div>
  );
}
