import { ArrowLeft } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { Link, useLocation } from 'wouter';

interface Props {
  title: string;
  /** A line under the title. */
  lead?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
  narrow?: boolean;
  children?: ReactNode;
}

export function Page({ title, lead, back, actions, narrow, children }: Props): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  const [path] = useLocation();
  useEffect(() => {
    document.title = title === 'Stepmark' ? title : `${title} · Stepmark`;
  }, [title]);
  // Navigating does not load a new document, so a screen reader would not notice the new page.
  // Moving the focus to the heading makes it announce the page.
  useEffect(() => {
    window.scrollTo(0, 0);
    if (!document.activeElement?.closest('main')) heading.current?.focus({ preventScroll: true });
  }, [path]);

  return (
    <div className={narrow ? 'page narrow stack loose' : 'page stack loose'}>
      <div className="page-head row apart">
        <div className="stack tight">
          {back && (
            <Link href={back.href} className="back-link screen-only">
              <ArrowLeft /> {back.label}
            </Link>
          )}
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          {lead && <div className="soft">{lead}</div>}
        </div>
        {actions && <div className="row screen-only">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

export function Section({
  title,
  lead,
  actions,
  children,
}: Pick<Props, 'title' | 'lead' | 'actions' | 'children'>): ReactNode {
  return (
    <section className="stack">
      <div className="page-head row apart">
        <div className="stack tight">
          <h2>{title}</h2>
          {lead && <p className="soft">{lead}</p>}
        </div>
        {actions && <div className="row screen-only">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
