import {
  memo,
  useEffect,
  useRef,
  type ChangeEvent,
  type ComponentProps,
  type CSSProperties,
  type ReactNode,
} from 'react';

/** Shows props as JSON, with a marker for each thing that JSON would lose. */
export function show(props: object) {
  const text = JSON.stringify(props, function (key, value) {
    const raw = this[key];
    if (raw instanceof Date) return `Date ${raw.toISOString()}`;
    if (raw instanceof Map) return `Map ${[...raw]}`;
    if (typeof raw === 'function') return 'function';
    return typeof raw === 'bigint' ? `${raw}n` : raw?.$$typeof ? 'element' : value;
  });
  return <pre data-testid="props">{text}</pre>;
}

enum Level {
  Low = 1,
  High = 10,
}

interface Link {
  name: string;
  next?: Link;
}

export interface EverythingProps {
  /** Plain **bold** <img src=x onerror="window.broken = true"> [bad](javascript:alert(1)) [good](https://example.com) */
  text?: string;
  count?: number;
  big?: bigint;
  flag?: boolean;
  at?: Date;
  level?: Level;
  font?: 'serif' | 'mono' | (string & {});
  user?: {
    name: string;
    address?: { /** The municipality. */ city: string; tags: string[] };
    greet?: () => string;
    seen?: Map<string, number>;
  };
  scores?: Record<string, number>;
  point?: [x: number, y: number];
  chain?: Link;
  items?: { id: number; label?: string }[];
  pay?: { by: 'card'; last: string; memo?: string } | { by: 'invoice'; days: number; memo?: string };
  media?: { src: string; icon?: never } | { icon: string; src?: never };
  width?: number | string | { max: number };
  note?: string | null;
  /** @deprecated Use text. */
  old?: string;
  node?: ReactNode;
  element?: ReactNode;
  style?: CSSProperties;
  anything?: any;
  onSave?: (draft: { title: string }) => { id: number };
}

export const Everything = ({ text = 'Hello', ...props }: EverythingProps) => (
  <>
    {show({ text, ...props })}
    <button onClick={() => props.onSave?.({ title: 'T' })}>Save</button>
    <button onClick={() => props.user?.greet?.()}>Greet</button>
  </>
);

export const Union = (
  props: { id: string } & (
    { mode: 'one'; value: string } | { mode: 'many'; values: string[]; limit?: number }
  ),
) => show(props);

export const Native = ({ disabled, ...props }: ComponentProps<'button'> & { tone: string }) =>
  show({ disabled, ...props });

export interface FieldProps {
  value?: string;
  onChange?: (event: ChangeEvent<HTMLInputElement>) => void;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
  form?: { name: string };
}

export const Field = (props: FieldProps) => (
  <>
    <input
      aria-label="field"
      value={props.form?.name ?? props.value}
      onChange={(event) => props.onChange?.(event)}
    />
    <button onClick={() => props.onOpenChange?.(!props.open)}>Toggle</button>
    {show(props)}
  </>
);

export function Fragile({ text }: { text: string }) {
  if (text === 'boom') throw new Error('Exploded');
  return show({ text });
}

export function Noisy({
  renderCell,
  onEvent,
}: {
  renderCell(index: number): string;
  onEvent(...args: unknown[]): void;
}) {
  const cycle: Record<string, unknown> = {};
  cycle.self = cycle;
  const fire = (event: React.MouseEvent) => {
    try {
      onEvent(event, event.currentTarget, cycle);
    } catch {}
  };
  return (
    <button onClick={fire}>
      Fire {Array.from({ length: 5000 }, (_, index) => renderCell(index)).length}
    </button>
  );
}

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

export const Large = ({
  rows,
  ...props
}: { icon?: `icon-${0 | 1 | 2 | 3 | 4}${Digit}${Digit}${Digit}`; rows: { id: number }[] } & {
  [Name in `prop${Digit}${Digit}${Digit}`]?: string;
}) => show({ ...props, size: rows.length, last: rows.at(-1) });

const Counted = memo(function Counted(_: object) {
  const renders = useRef(0);
  return <output aria-label="renders">{(renders.current += 1)}</output>;
});

export const THEME = { name: 'dark' };
export const FROZEN = Object.freeze({ nested: Object.freeze({ onUse() {} }) });

export class Vault {
  #code = 7;
  open() {
    return this.#code;
  }
}

export const Icon = () => <i />;

export interface DelicateProps {
  label: string;
  theme: { name: string };
  frozen: object;
  data: { list: number[] };
  items: { onPick(): void }[];
  selected: { onPick(): void };
  vault: Vault;
  inputRef: { current: HTMLInputElement | null };
  icon: typeof Icon;
  store: { count: number; add(): void };
  onDone(): void;
}

/** Each fact holds without the addon. */
export function Delicate({ label, ...props }: DelicateProps) {
  const effects = useRef(0);
  useEffect(() => void (effects.current += 1), [props.items, props.onDone, props.data]);
  const before = props.store.count;
  props.store.add();
  const facts = {
    sameConstant: props.theme === THEME && props.frozen === FROZEN,
    sameItem: props.items.includes(props.selected),
    sameComponent: props.icon === Icon,
    clones: structuredClone(props.data).list.length === 2,
    opens: props.vault.open() === 7,
    storeIsLive: props.store.count === before + 1,
    keepsName: props.onDone.name === 'onDone',
    effectRanOnce: effects.current <= 1,
  };
  return (
    <>
      <input ref={props.inputRef} />
      <Counted {...props} />
      {show({
        label,
        broken: Object.keys(facts).filter((name) => !facts[name]),
        hasRef: props.inputRef.current !== null,
      })}
    </>
  );
}
