import { ArrowRight } from 'lucide-react';
import { type ReactNode, createContext, use } from 'react';
import { Button } from '../ui/button';

/** Switches the problem from earlier numbers to the student's current ones. */
export const ShowNewNumbers = createContext({ show: (): void => undefined, isCorrected: false });

export function NewNumbersButton(): ReactNode {
  const { show, isCorrected } = use(ShowNewNumbers);
  const showFromTop = (): void => {
    show();
    // The button may be far down the page, and the new problem is to be read from its start.
    scrollTo(0, 0);
  };
  return (
    <Button look="primary" onClick={showFromTop}>
      {isCorrected ? 'Go to the corrected problem' : 'Go to your new numbers'} <ArrowRight />
    </Button>
  );
}
