import { createContext, useContext, useState, type ReactNode } from 'react';

const Selection = createContext({ selected: '', select: (_: string) => {} });

interface TabsProps {
  /** The `value` of the tab that is open at first. */
  defaultValue: string;
  onValueChange?: (value: string) => void;
  children?: ReactNode;
}

/** A compound component. Its story writes the parts, and each of them has rows. */
export function Tabs({ defaultValue, onValueChange, children }: TabsProps) {
  const [selected, setSelected] = useState(defaultValue);
  const select = (value: string) => {
    setSelected(value);
    onValueChange?.(value);
  };
  return (
    <Selection value={{ selected, select }}>
      <div className="card">{children}</div>
    </Selection>
  );
}

interface TabsListProps {
  /** Where the tabs stand in their row. */
  align?: 'start' | 'center' | 'stretch';
  children: ReactNode;
}

export function TabsList({ align = 'start', children }: TabsListProps) {
  return (
    <div className="tabs" role="tablist" data-align={align}>
      {children}
    </div>
  );
}

interface TabsTriggerProps {
  value: string;
  disabled?: boolean;
  /** A count beside the text. */
  badge?: { count: number; tone?: 'info' | 'success' | 'danger' };
  children: ReactNode;
}

export function TabsTrigger({ value, disabled, badge, children }: TabsTriggerProps) {
  const { selected, select } = useContext(Selection);
  return (
    <button role="tab" aria-selected={selected === value} disabled={disabled} onClick={() => select(value)}>
      {children}{' '}
      {badge && (
        <span className="pill" data-tone={badge.tone ?? 'info'}>
          {badge.count}
        </span>
      )}
    </button>
  );
}

export function TabsContent({ value, children }: { value: string; children: ReactNode }) {
  return useContext(Selection).selected === value ? <p role="tabpanel">{children}</p> : null;
}
