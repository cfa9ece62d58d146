export interface Address {
  street: string;
  city: string;
  /** Left out for countries that have none. */
  postcode?: string;
}

export interface Customer {
  name: string;
  /** Where the parcel goes. */
  address: Address;
  /** Called when the customer's name is clicked. */
  onContact?: (channel: 'email' | 'phone') => void;
}

export interface LineItem {
  product: string;
  /** @minimum 1 */
  quantity: number;
  /** For one unit. */
  price: number;
}

export type Payment =
  | { method: 'card'; brand: 'Visa' | 'Mastercard' | 'Amex'; lastDigits: string }
  | { method: 'invoice'; dueInDays: number; reference?: string }
  | { method: 'cash' };
