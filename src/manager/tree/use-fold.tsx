import { ChevronSmallDownIcon, ChevronSmallUpIcon } from '@storybook/icons';
import React, { useState, type ReactElement } from 'react';
import { isRequired } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { Line } from '../../ui/row.tsx';
import { QuietButton } from '../../ui/styles.ts';
import type { Path } from '../../values/data.ts';
import { useTree } from '../state/panel-context.ts';

/** An object is large with more fields than this, and folds if so many of them are unset. */
const OWN = { mostOpen: 12, leastFolded: 6 };
/** Few of the fields that a package offers are of use to one story. */
const INSTALLED = { mostOpen: 6, leastFolded: 4 };

/** The fields of a nested object to show, and for a large one the row that stands for the rest. Set fields come first. */
export function useFold(
  node: Property,
  fields: Property[],
  path: Path,
  isSet: (name: string) => boolean,
  mayFold: boolean,
): { shown: Property[]; more?: ReactElement } {
  const { nameOf, indent } = useTree();
  const [isOpen, setIsOpen] = useState(false);
  const [pinned, setPinned] = useState<string[]>([]);
  const { mostOpen, leastFolded } = node.symbolDef?.id.startsWith('node_modules/') ? INSTALLED : OWN;
  if (!mayFold || fields.length <= mostOpen) return { shown: fields };
  // A row stays where it is while it may have the focus: when it is unset, or set among the others.
  const newly = isOpen
    ? []
    : fields.filter((field) => (isSet(field.name) || isRequired(field)) && !pinned.includes(field.name));
  if (newly.length > 0) setPinned([...pinned, ...newly.map(({ name }) => name)]);
  const first = fields.filter(({ name }) => pinned.includes(name));
  const rest = fields.filter(({ name }) => !pinned.includes(name));
  if (rest.length < leastFolded && !isOpen) return { shown: fields };
  const more = (
    <li>
      <Line depth={indent + path.length}>
        <QuietButton
          type="button"
          aria-expanded={isOpen}
          aria-label={`${isOpen ? 'Fewer' : `${rest.length} more`} fields of ${nameOf(path)}`}
          onClick={() => setIsOpen(!isOpen)}
        >
          {isOpen ? <ChevronSmallUpIcon /> : <ChevronSmallDownIcon />}
          {isOpen ? 'Fewer' : `${rest.length} more`}
        </QuietButton>
      </Line>
    </li>
  );
  return { shown: isOpen ? [...first, ...rest] : first, more };
}
