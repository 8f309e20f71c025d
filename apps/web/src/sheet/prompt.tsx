import type { ReactNode } from 'react';
import type { Sheet } from '../api/types';
import { Markdown } from '../markdown/markdown';

/** A standard prompt is its opening, and then a line for each numbered step. */
function partsOf({ prompt, ownPrompt }: Sheet): { opening?: string; steps: string[] } {
  if (ownPrompt?.standardPrompt === false) return { steps: [] };
  const [opening, ...steps] = prompt.split(/\n\d+\. /);
  return { opening, steps };
}

/** What a problem asks: the instructor's own prompt, its kind's, or the one above the other. */
export function Prompt({
  sheet,
  hasSteps = true,
}: {
  sheet: Sheet;
  hasSteps?: boolean;
}): ReactNode {
  const { ownPrompt } = sheet;
  const { opening } = partsOf(sheet);
  return (
    <>
      {ownPrompt && <Markdown text={ownPrompt.markdown} values={ownPrompt.values} />}
      {opening && <p className="sheet-prompt">{opening}</p>}
      {hasSteps && <Steps sheet={sheet} />}
    </>
  );
}

export function Steps({ sheet }: { sheet: Sheet }): ReactNode {
  const { steps } = partsOf(sheet);
  if (steps.length === 0) return null;
  return (
    <ol className="sheet-steps" aria-label="Steps">
      {steps.map((step, index) => (
        <li key={index}>{step}</li>
      ))}
    </ol>
  );
}
