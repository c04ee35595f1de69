import { useEffect, useId, type ReactNode } from 'react';
import { Link } from 'react-router';

interface PageHeaderProps {
  title: string;
  summary?: ReactNode;
  /** The list that this record belongs to. */
  back?: { to: string; label: string };
  badges?: ReactNode;
  actions?: ReactNode;
}

/** The page's one h1, which also names the browser's tab. */
export function PageHeader({ title, summary, back, badges, actions }: PageHeaderProps): ReactNode {
  useEffect(() => {
    document.title = `${title} · Borderband`;
  }, [title]);
  return (
    <div className="page-header">
      <div>
        {back && (
          <Link className="back" to={back.to}>
            {back.label}
          </Link>
        )}
        <div className="row">
          <h1>{title}</h1>
          {badges}
        </div>
        {summary && <div className="muted">{summary}</div>}
      </div>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

export function Card({
  title,
  actions,
  children,
}: {
  title?: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const titleId = useId();
  return (
    <section className="card" aria-labelledby={title && titleId}>
      {(title ?? actions) && (
        <div className="card-header">
          {title && <h2 id={titleId}>{title}</h2>}
          {actions && <div className="row">{actions}</div>}
        </div>
      )}
      {children}
    </section>
  );
}

/** The hub does not say whether a record is missing or hidden, so neither does this. */
export function NotFound({ what }: { what: string }): ReactNode {
  return (
    <>
      <PageHeader title="Not found" />
      <Card>
        <p>There is no such {what} that you may see. Check the address, and whom you are signed in as.</p>
        <p>
          <Link to="/">Go to the overview</Link>
        </p>
      </Card>
    </>
  );
}
