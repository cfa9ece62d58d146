export interface EventBadgeProps {
  /**
   * @title Name
   * @group Person
   */
  name: {
    /** @minLength 1 */
    first: string;
    /** @maxLength 20 */
    last: string;
  };
  /**
   * Follows the name until it is edited itself.
   * @title Printed as
   * @watch {"first": "../name.first", "last": "../name.last"}
   * @template {{first}} {{last}}
   * @group Person
   */
  printedName: string;
  /**
   * @minimum 0
   * @maximum 120
   * @example 17
   * @example 42
   * @group Person
   */
  age: number;
  /**
   * Adults only.
   * @visibleOn age >= 18
   * @group Person
   */
  barAccess?: boolean;
  /**
   * Its options are the `countries`.
   * @enumSource {"source": "countries", "title": "item.name", "value": "item.code"}
   * @group Person
   */
  country?: string;
  /** @group Ticket */
  kind: 'guest' | 'judge';
  /**
   * A judge sits in at most two.
   * @minItems 1
   * @uniqueItems
   * @condition {"if": {"kind": "judge"}, "then": {"maxItems": 2}, "else": {"maxItems": 4}}
   * @group Ticket
   */
  sessions: ('keynote' | 'workshop' | 'finals' | 'dinner')[];
  /**
   * @inject length(sessions)
   * @group Ticket
   */
  sessionCount?: number;
  /**
   * Judges pay nothing.
   * @format range
   * @minimum 0
   * @maximum 50
   * @step 5
   * @disableOn {{ kind == 'judge' }}
   * @group Ticket
   */
  discount?: number;
  /**
   * @format date
   * @group Ticket
   */
  validOn?: string;
  /**
   * @format color
   * @pattern ^#[0-9a-f]{6}$
   * @group Print
   */
  color?: string;
  /**
   * @format textarea
   * @group Print
   */
  note?: string;
  /**
   * @format url
   * @group Print
   */
  website?: string;
  /**
   * @options {"collapsed": true}
   * @group Print
   */
  countries: { name: string; code: string }[];
}

/** A conference badge, whose doc comments shape its form. */
export function EventBadge({
  printedName,
  kind,
  country,
  sessions,
  sessionCount,
  barAccess,
  age,
  discount = 0,
  validOn,
  color = '#1d5fd1',
  note,
  website,
}: EventBadgeProps) {
  const facts = [
    country,
    barAccess && age >= 18 && 'bar access',
    kind === 'guest' && discount > 0 && `${discount}% off`,
    validOn,
  ];
  return (
    <article className="card stack" style={{ borderTop: `8px solid ${color}` }}>
      <header className="split">
        <h2>{printedName}</h2>
        <span className="pill">{kind}</span>
      </header>
      <p className="muted">{facts.filter(Boolean).join(' · ')}</p>
      <p className="ruled">
        {sessionCount} booked: {sessions.join(', ')}
      </p>
      {note && <p style={{ whiteSpace: 'pre-wrap' }}>{note}</p>}
      {website && <p className="muted">{website}</p>}
    </article>
  );
}
