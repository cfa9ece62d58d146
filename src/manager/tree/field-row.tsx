import React, { memo, useContext, useId, useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { styled } from 'storybook/theming';
import { controlOf } from '../../arg-types/types.ts';
import { DATA } from '../../edits/target.ts';
import { shapeOf, type Shape } from '../../reference/kinds.ts';
import { getMeta, hasDefault, hasMeta, isNullable, isRequired, textMeta } from '../../reference/meta.ts';
import { printDefault } from '../../reference/print.ts';
import type { Property } from '../../reference/types.ts';
import { fieldState, rulesOf } from '../../rules/index.ts';
import { canAskFor, ClosedNote } from '../../ui/closed-note.tsx';
import { Row } from '../../ui/row.tsx';
import type { Search } from '../../ui/search.ts';
import { CONTROL_HEIGHT, Muted, NARROW } from '../../ui/styles.ts';
import { typeChildren, TypeList } from '../../ui/type-tree.tsx';
import { isSameValue, Opaque, ownValue, type Path } from '../../values/data.ts';
import { ColorPresets } from '../controls/color.tsx';
import { focusOnce, isBeingAddedTo, scrollOnce } from '../controls/focus.ts';
import { controlFor, opensRows } from '../controls/index.ts';
import { JsonControl } from '../controls/json.tsx';
import { ANY, editingShape } from '../controls/value-node.ts';
import { useSelected, useTree } from '../state/panel-context.ts';
import type { Typing } from '../state/store.ts';
import { ArgElementsContext } from './arg-elements.ts';
import { titleOf } from './items.ts';
import { cellStyle } from './layout.tsx';
import { RowActions, type RowPosition } from './row-actions.tsx';
import { ExampleButtons, Expression, Faults, Problem, useProblem, useProblemsBelow } from './row-notes.tsx';
import { useAlternative } from './use-alternative.tsx';
import { FoldingContext, useChosen } from './use-open.ts';

export const ControlLine = styled.div({
  display: 'flex',
  alignItems: 'center',
  gap: 6,
  minHeight: CONTROL_HEIGHT,
  [NARROW]: { minHeight: 0, '&:has(> :not([data-actions]))': { marginBottom: 6 } },
});

/** What a row passes on to the rows inside it. */
export interface Surroundings {
  path: Path;
  value: unknown;
  initial: unknown;
  isDisabled: boolean;
  search?: Search;
  /** The linked types above, where a search stops opening a recursive one. */
  within: string[];
}

export interface ChildrenProps extends Surroundings {
  node: Property;
  shape: Shape;
  discriminator?: string;
}

interface FieldRowProps extends Surroundings {
  field: Property;
  place: RowPosition;
  label?: ReactNode;
  /** Passed in, because the rows inside are rows like this one. */
  Children: (props: ChildrenProps) => ReactElement;
}

const sameProps = (before: FieldRowProps, after: FieldRowProps): boolean =>
  (Object.keys(after) as (keyof FieldRowProps)[]).every((key) =>
    key === 'path' || key === 'place' || key === 'within'
      ? isSameValue(before[key], after[key])
      : Object.is(before[key], after[key]),
  );

/** One value and its control. Only a field with rules follows the values around it. */
export const FieldRow = memo(function FieldRow(props: FieldRowProps): ReactElement | null {
  const { store, reference } = useTree();
  const { path } = props;
  const changed = useSelected(store, ({ story }) => ownValue(story?.status.nodes, JSON.stringify(path)));
  const field = useMemo(
    () => (typeof changed === 'string' ? (JSON.parse(changed) as Property) : props.field),
    [changed, props.field],
  );
  const values = useSelected(store, ({ story }) => (rulesOf(field) ? story?.values : undefined));
  const { node, isHidden, isDisabled } = useMemo(
    () => fieldState(reference, values ?? {}, field, path),
    [reference, values, field, path],
  );
  return isHidden ? null : (
    <VisibleRow
      {...props}
      field={node}
      isDisabled={props.isDisabled || isDisabled || hasMeta(node, 'readonly')}
    />
  );
}, sameProps);

function VisibleRow({ field, place, label, Children, ...around }: FieldRowProps): ReactElement {
  const { path, value, initial, isDisabled, search, within } = around;
  const { store, reference, nameOf, indent, group } = useTree();
  const name = nameOf(path);
  const depth = indent + path.length;
  const ArgElements = useContext(ArgElementsContext);
  const hasElements = useSelected(
    store,
    ({ groups }) => value instanceof Opaque && groups.some(({ arg }) => arg === name),
  );
  const isOverridden = useSelected(store, ({ story }) =>
    story?.status.overridden?.some((one) => `${one}.`.startsWith(`${path.join('.')}.`)),
  );
  const [isNew] = useState(() => place.kind === 'item' && isBeingAddedTo(nameOf(path.slice(0, -1))));
  const problemId = useId();
  const [chosen, setChosen] = useChosen(name, value !== undefined);
  const folding = useContext(FoldingContext);
  const isFirstLinked = folding?.picked === undefined && folding?.rows?.[0] === name;
  const [isTypingJson, setIsTypingJson] = useState(false);

  const onChange = (next: unknown, typing?: Typing): void => store.put({ path, value: next }, typing);
  const problem = useProblem(path);
  const input = {
    'aria-label': name,
    'aria-invalid': problem ? true : undefined,
    'aria-describedby': problem && problemId,
    disabled: isDisabled,
  };
  const placeholder = placeholderOf(field, value);
  const declared = shapeOf(reference, controlOf(field)?.disable ? ANY : field);
  const alternative = useAlternative({
    reference,
    declared,
    path,
    value,
    input,
    placeholder,
    onSwitch: () => setChosen(true),
  });
  const typed = alternative.shape ?? declared;
  const shape = editingShape(reference, typed, value);
  const canUnset = place.kind === 'field' || (place.kind === 'element' && !isRequired(field));
  // JSON that has just become valid must not swap the editor from under the caret.
  const Control = isTypingJson ? JsonControl : controlFor(shape, value, field);

  const isContainer = opensRows(Control);
  const hasActions = !isDisabled && !controlOf(field)?.disable;
  const hasRows =
    isContainer &&
    (shape.body.properties?.some((child) => child.name !== alternative.discriminator) ||
      Object.keys(value ?? {}).some((key) => key !== alternative.discriminator));
  // An instance cannot be edited, but its type can be read.
  const isReadOnly = shape.kind === 'function' || (value instanceof Opaque && typed.kind === 'object');
  const signature = isReadOnly
    ? typeChildren(reference, typed.kind === 'object' ? typed.body : shape.body)
    : [];
  const closed = canAskFor(typed.body) ? typed.body : undefined;
  const link = shape.body.symbolDef?.id;
  const isItem = place.kind === 'item';
  const title = isItem ? titleOf(value) : undefined;
  const isMeant = isItem
    ? search?.matchesText(title ?? '')
    : search?.matches(field) || search?.matchesText(path.at(-1) ?? '');
  const inner = isMeant ? undefined : search;
  const isCollapsed = ownValue(getMeta(field, 'options'), 'collapsed');
  const startsOpen = inner
    ? value !== undefined || !within.includes(link ?? '')
    : typeof isCollapsed === 'boolean'
      ? !isCollapsed
      : isItem
        ? Boolean(isMeant) || isNew || hasElements
        : path.length <= (group?.id === DATA ? 3 : 2);
  const isOpen = chosen ?? (Boolean(hasRows || hasElements) && startsOpen);
  const hiddenProblems = useProblemsBelow(isOpen ? undefined : path);
  const tagProblem = useProblem(
    alternative.discriminator === undefined ? undefined : [...path, alternative.discriminator],
  );
  const message = problem ?? tagProblem ?? hiddenProblems;
  const isChanged = isOverridden || !isSameValue(value, initial);

  const editor = (
    <>
      <ControlLine
        onInput={() => Control === JsonControl && setIsTypingJson(true)}
        onBlur={() => setIsTypingJson(false)}
        onClickCapture={(event) => (event.target as Element).closest('[data-opens]') && setChosen(true)}
      >
        {alternative.switcher}
        {(declared.kind !== 'xor' || !alternative.switcher) && (
          <Control
            {...{
              path,
              value,
              onChange,
              input,
              placeholder,
              node: field,
              body: shape.body,
              suggestions: alternative.suggestions,
            }}
            canUnset={canUnset && (!isRequired(field) || hasDefault(field))}
          />
        )}
        {hasActions && (
          <RowActions
            {...{ path, place, value, initial, isChanged, canUnset }}
            isNullable={isNullable(field)}
          />
        )}
      </ControlLine>
      {hasActions && <ExampleButtons field={field} path={path} />}
      {hasActions && <ColorPresets node={field} {...{ input, onChange }} />}
      {message && <Problem id={problemId}>{message}</Problem>}
      <Expression path={path} isOverridden={isChanged} />
      <Faults field={field} path={path} />
    </>
  );

  return (
    <li
      data-field={name}
      style={cellStyle(field)}
      ref={isNew ? focusOnce : isFirstLinked ? scrollOnce : undefined}
    >
      <Row
        reference={reference}
        node={field}
        depth={depth - 1}
        label={
          label ??
          (title === undefined ? (
            (textMeta(field, 'title') ?? path.at(-1))
          ) : (
            <ItemLabel index={path.at(-1)} title={title} />
          ))
        }
        toggle={
          hasRows || hasElements || signature.length > 0 || closed
            ? { subject: name, isOpen, set: setChosen }
            : undefined
        }
        isBrief={place.kind === 'item' || place.kind === 'entry'}
        isChanged={isChanged}
        isInvalid={Boolean(message)}
        editor={editor}
      />
      {isOpen && isContainer && (
        <Children
          {...around}
          node={field}
          shape={shape}
          discriminator={alternative.discriminator}
          search={inner}
          within={link ? [...within, link] : within}
        />
      )}
      {isOpen && hasElements && <ArgElements arg={name} indent={depth} query={inner?.text ?? ''} />}
      {isOpen && closed && <ClosedNote node={closed} depth={depth} />}
      {isOpen && signature.length > 0 && <TypeList reference={reference} nodes={signature} depth={depth} />}
    </li>
  );
}

const Title = styled.span({
  minWidth: 0,
  marginLeft: 6,
  overflow: 'hidden',
  textOverflow: 'ellipsis',
  whiteSpace: 'nowrap',
});

const ItemLabel = ({ index, title }: { index?: string; title: string }): ReactElement => (
  <>
    <Muted style={{ flex: 'none' }}>{index}</Muted> <Title title={title}>{title}</Title>
  </>
);

function placeholderOf(field: Property, value: unknown): string | undefined {
  if (value !== undefined) return value === null ? 'null' : undefined;
  return textMeta(field, 'defaults') ?? printDefault(field);
}
