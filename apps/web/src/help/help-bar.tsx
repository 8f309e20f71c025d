import { type ReactNode, Suspense, lazy, useState } from 'react';
import type { Variant } from '../api/types';
import type { TypedAnswer } from '../sheet/answer';
import { Button } from '../ui/button';
import { Loading } from '../ui/loaded';

const HelpPanel = lazy(() => import('./help-panel'));
const ExampleDialog = lazy(() => import('./example-dialog'));

interface Props {
  variant: Variant;
  /** The work so far. It is left out when the student can no longer change it. */
  answer?: TypedAnswer;
}

/** The buttons that open help and the worked example, whose code is loaded only then. */
export function HelpBar({ variant, answer }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [showsExample, setShowsExample] = useState(false);
  const hasHelp = answer && variant.help.types.length > 0;
  if (!hasHelp && !variant.help.example) return null;
  return (
    <>
      <div className="row">
        {hasHelp && (
          <Button small aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {isOpen ? 'Hide help' : 'Get help'}
          </Button>
        )}
        {variant.help.example && (
          <Button small onClick={() => setShowsExample(true)}>
            Worked example
          </Button>
        )}
      </div>
      <Suspense fallback={<Loading />}>
        {hasHelp && isOpen && <HelpPanel variant={variant} answer={answer} />}
      </Suspense>
      <Suspense fallback={<Loading />}>
        {showsExample && (
          <ExampleDialog variantId={variant.id} onClose={() => setShowsExample(false)} />
        )}
      </Suspense>
    </>
  );
}
