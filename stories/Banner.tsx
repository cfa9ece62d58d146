import type { ReactNode } from 'react';

interface Message {
  /** What the banner says. */
  children: ReactNode;
  tone?: 'info' | 'success' | 'danger';
}

interface WithLink extends Message {
  action: 'link';
  href: string;
}

interface WithDismiss extends Message {
  /** What the reader can do about it. */
  action: 'dismiss';
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
}

/** A message with one action. Its props are a union. */
export function Banner(props: WithDismiss | WithLink) {
  const { children, tone = 'info' } = props;
  if (props.action === 'dismiss' && props.open === false) return <p className="card muted">Dismissed.</p>;
  return (
    <aside className="card split">
      <p>
        <span className="pill" data-tone={tone}>
          {tone}
        </span>{' '}
        {children}
      </p>
      {props.action === 'link' ? (
        <a href={props.href}>More</a>
      ) : (
        <button onClick={() => props.onOpenChange?.(false)}>Dismiss</button>
      )}
    </aside>
  );
}
