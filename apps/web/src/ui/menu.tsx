import { ChevronDown, Ellipsis } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef } from 'react';
import { Button, type ButtonLook } from './button';

const MARGIN = 8;

interface Props extends ButtonLook {
  label: string;
  /** Shows three dots in place of the label, which only screen readers then get. */
  dots?: boolean;
  /** Plain buttons and links. */
  children: ReactNode;
}

/** A drop-down menu. It is a popover, so that a scrolling table does not cut it off. */
export function Menu({ label, dots, children, ...look }: Props): ReactNode {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const close = (): void => document.getElementById(id)?.hidePopover();
    window.addEventListener('resize', close);
    return () => window.removeEventListener('resize', close);
  }, [id]);
  const place = (items: HTMLElement): void => {
    const { top = 0, right = 0, bottom = 0 } = button.current?.getBoundingClientRect() ?? {};
    const isAbove = bottom + items.offsetHeight + MARGIN > innerHeight && top > items.offsetHeight;
    items.style.position = 'absolute';
    items.style.top = `${scrollY + (isAbove ? top - items.offsetHeight - 4 : bottom + 4)}px`;
    items.style.left = `${scrollX + Math.max(MARGIN, right - items.offsetWidth)}px`;
  };
  return (
    <div className="menu">
      {dots ? (
        <Button
          ref={button}
          popoverTarget={id}
          look="quiet"
          small
          icon={Ellipsis}
          aria-label={label}
        />
      ) : (
        <Button ref={button} popoverTarget={id} {...look}>
          <span>{label}</span>
          <ChevronDown />
        </Button>
      )}
      <div
        id={id}
        popover="auto"
        className="menu-items"
        onBeforeToggle={({ currentTarget }) => requestAnimationFrame(() => place(currentTarget))}
        onClick={({ currentTarget }) => currentTarget.hidePopover()}
      >
        {children}
      </div>
    </div>
  );
}
