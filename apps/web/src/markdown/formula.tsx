import 'katex/dist/katex.min.css';
import { type ReactNode, useLayoutEffect, useMemo, useRef } from 'react';
import { typeset } from './typeset';

export interface FormulaProps {
  tex: string;
  isDisplay: boolean;
  /** What to show if it cannot be typeset. */
  source: string;
}

export default function Formula({ tex, isDisplay, source }: FormulaProps): ReactNode {
  const result = useMemo(() => typeset(tex, isDisplay), [tex, isDisplay]);
  const html = 'html' in result ? result.html : undefined;
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (!element.current || html === undefined) return;
    element.current.innerHTML = html;
    for (const part of element.current.querySelectorAll<HTMLElement>('[data-style]')) {
      part.style.cssText = part.dataset.style ?? '';
    }
  }, [html]);
  if ('error' in result) {
    return (
      <span key="error" className="formula-error">
        <code>{source}</code> ({result.error})
      </span>
    );
  }
  // A wide formula scrolls, which the keyboard can do only if it can get the focus.
  const display = isDisplay && { className: 'display-formula', tabIndex: 0 };
  return <span ref={element} {...display} />;
}
