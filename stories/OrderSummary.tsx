import type { Customer, LineItem, Payment } from './order';

export interface OrderSummaryProps {
  /** Who placed the order. */
  customer: Customer;
  /** How the order is paid. */
  payment: Payment;
  /** What is in the basket. */
  items: LineItem[];
  status?: 'open' | 'shipped' | 'cancelled';
  /** An [ISO 4217](https://www.iso.org/iso-4217-currency-codes.html) code. */
  currency?: 'EUR' | 'USD' | 'NOK' | (string & {});
  /** When the parcel is due, or `null` while that is unknown. */
  deliveryDate?: Date | null;
  /** @deprecated Use `status` instead. */
  isCancelled?: boolean;
  /** Called with the total when the order is confirmed. */
  onConfirm?: (total: number, items: LineItem[]) => void;
}

function describe(payment: Payment): string {
  if (payment.method === 'card') return `${payment.brand} ending in ${payment.lastDigits}`;
  return payment.method === 'invoice' ? `Invoice, due in ${payment.dueInDays} days` : 'Cash on delivery';
}

/**
 * The last step of a checkout.
 *
 * @example
 * <OrderSummary customer={customer} items={basket} payment={{ method: 'cash' }} />
 */
export function OrderSummary({
  customer,
  payment,
  items,
  status = 'open',
  currency = 'EUR',
  deliveryDate,
  isCancelled,
  onConfirm,
}: OrderSummaryProps) {
  const total = items.reduce((sum, { quantity, price }) => sum + quantity * price, 0);
  const shownStatus = isCancelled ? 'cancelled' : status;
  return (
    <section className="card stack">
      <header className="split">
        <div>
          <h2>
            <button className="plain" style={{ padding: 0 }} onClick={() => customer.onContact?.('email')}>
              {customer.name}
            </button>
          </h2>
          <p className="muted">
            {[customer.address.street, customer.address.postcode, customer.address.city]
              .filter(Boolean)
              .join(', ')}
          </p>
        </div>
        <span className="pill" data-tone={shownStatus}>
          {shownStatus}
        </span>
      </header>
      <ul className="ruled">
        {items.map(({ product, quantity, price }, index) => (
          <li key={index} className="split">
            <span>
              {quantity} × {product}
            </span>
            <span>{(quantity * price).toFixed(2)}</span>
          </li>
        ))}
      </ul>
      <footer className="split ruled">
        <div>
          <strong>
            {total.toFixed(2)} {currency}
          </strong>
          <p className="muted">{describe(payment)}</p>
          {deliveryDate && <p className="muted">Due {deliveryDate.toISOString().slice(0, 10)}</p>}
        </div>
        <button onClick={() => onConfirm?.(total, items)}>Confirm</button>
      </footer>
    </section>
  );
}
