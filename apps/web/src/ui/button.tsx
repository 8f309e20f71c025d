import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Link } from 'wouter';

export interface ButtonLook {
  look?: 'primary' | 'quiet' | 'danger';
  small?: boolean;
  icon?: LucideIcon;
}

function classOf({ look, small }: ButtonLook): string {
  return ['button', look, small && 'small'].filter(Boolean).join(' ');
}

/** While `busy` it ignores clicks but, unlike a disabled button, keeps the focus. */
export function Button({
  look,
  small,
  icon: Icon,
  busy,
  onClick,
  children,
  ...props
}: ButtonLook & ComponentProps<'button'> & { busy?: boolean }): ReactNode {
  return (
    <button
      type="button"
      className={classOf({ look, small })}
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...props}
    >
      {busy ? <LoaderCircle className="spinning" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function ButtonLink({
  href,
  icon: Icon,
  children,
  ...look
}: ButtonLook & { href: string; children: ReactNode }): ReactNode {
  return (
    <Link href={href} className={classOf(look)}>
      {Icon && <Icon />}
      {children}
    </Link>
  );
}
