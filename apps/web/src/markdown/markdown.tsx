import { type ReactNode, Suspense, lazy } from 'react';
import type { MarkdownProps } from './formatted';
import { place } from './placeholders';

const Formatted = lazy(() => import('./formatted').catch(() => ({ default: AsTyped })));

/** An instructor's text. If the code that formats it cannot be loaded, it is shown as typed. */
export function Markdown(props: MarkdownProps): ReactNode {
  return (
    <div className="markdown">
      <Suspense
        fallback={
          <div aria-busy="true">
            <AsTyped {...props} />
          </div>
        }
      >
        <Formatted {...props} />
      </Suspense>
    </div>
  );
}

function AsTyped({ text, values = {} }: MarkdownProps): ReactNode {
  return <p className="as-typed">{place(text, values)}</p>;
}
