/** A component whose one prop takes the compiler many seconds and gigabytes. */
export const SLOW_TYPE = `type Orders<T, K = T> = [T] extends [never] ? [] : K extends K ? [K, ...Orders<Exclude<T, K>>] : never;
  export const Slow = (props: { order: Orders<1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10> }) => <b />;`;
