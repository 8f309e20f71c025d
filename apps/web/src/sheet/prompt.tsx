import type { ReactNode } from 'react';
import type { Sheet } from '../api/types';
import { Markdown } from '../markdown/markdown';

/** What a problem asks: the instructor's own prompt, its kind's, or the one above the other. */
export function Prompt({ sheet: { prompt, ownPrompt } }: { sheet: Sheet }): ReactNode {
  return (
    <>
      {ownPrompt && <Markdown text={ownPrompt.markdown} values={ownPrompt.values} />}
      {(ownPrompt?.standardPrompt ?? true) && <p className="sheet-prompt">{prompt}</p>}
    </>
  );
}
