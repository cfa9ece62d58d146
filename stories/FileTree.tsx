export interface Entry {
  name: string;
  /** An entry that has this is a folder. */
  children?: Entry[];
}

export interface FileTreeProps {
  /** The folder at the top. */
  root: Entry;
  /** The path of the highlighted entry. */
  selected?: string;
  onSelectedChange?: (path: string) => void;
}

/** Folders inside folders, as deep as they go. */
export function FileTree({ root, selected, onSelectedChange }: FileTreeProps) {
  const branch = ({ name, children }: Entry, parent: string, key: number) => (
    <li key={key}>
      <button
        className="plain"
        aria-current={selected === parent + name}
        onClick={() => onSelectedChange?.(parent + name)}
      >
        {children ? <strong>{name}/</strong> : name}
      </button>
      {children && <ul>{children.map((child, index) => branch(child, `${parent}${name}/`, index))}</ul>}
    </li>
  );
  return (
    <nav className="card">
      <ul className="tree">{branch(root, '', 0)}</ul>
    </nav>
  );
}
