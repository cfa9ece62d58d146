import { UndoIcon } from '@storybook/icons';
import React, { memo, useContext, useEffect, useRef, type ReactElement } from 'react';
import type { Group } from '../../channel/elements.ts';
import { NO_REFERENCE } from '../../reference/attached.ts';
import { leftOutOf } from '../../reference/closed.ts';
import { flatProps } from '../../reference/flat.ts';
import { indentOf, Line, ToggleButton } from '../../ui/row.tsx';
import { accentColor, dangerColor, Muted, QuietButton, tint } from '../../ui/styles.ts';
import { focusGroup, focusSoon } from '../controls/focus.ts';
import { useSelected } from '../state/panel-context.ts';
import { PanelStore, type TargetState } from '../state/store.ts';
import { TargetTree } from '../tree/target-tree.tsx';
import { FoldingContext, useChosen } from '../tree/use-open.ts';
import { styled } from 'storybook/theming';

const Head = styled.div(({ theme }) => ({
  display: 'flex',
  alignItems: 'center',
  gap: 8,
  minHeight: 30,
  paddingRight: 8,
  borderBottom: `1px solid ${tint(theme, 0.08)}`,
  whiteSpace: 'nowrap',
  '&:hover': { background: tint(theme, 0.025) },
  '&[data-changed]': { boxShadow: `inset 3px 0 0 ${accentColor(theme)}` },
  '& > strong': { display: 'flex', alignItems: 'center', color: accentColor(theme) },
  '& > span': { minWidth: 0, overflow: 'hidden', textOverflow: 'ellipsis' },
}));

const Wrong = styled.span(({ theme }) => ({ flex: 'none', color: dangerColor(theme) }));

interface GroupProps {
  /** That of the args. */
  store: PanelStore;
  group: Group;
  indent: number;
  query: string;
  startsOpen?: boolean;
}

/** One element of the outline: its tag and its text, and when it is open its rows. */
export const GroupRow = memo(function GroupRow({
  store,
  group,
  indent,
  query,
  startsOpen,
}: GroupProps): ReactElement {
  const { id, name, tag, label, takesArgs, isSole, written, problems = 0 } = group;
  const [chosen, setIsOpen] = useChosen(name, false);
  const isOpen = chosen ?? (query !== '' || Boolean(startsOpen));
  const isChanged = useSelected(store, ({ story }) =>
    Object.hasOwn(story?.status.elementEdits ?? {}, group.name),
  );
  const isShown = useRef(false);
  const show = (isOn: boolean): void => {
    if (isShown.current !== isOn) store.post({ type: 'highlight', id: isOn ? id : undefined });
    isShown.current = isOn;
  };
  const pointing = {
    onPointerMove: () => show(true),
    onPointerLeave: () => show(false),
    onFocus: ({ target }: React.FocusEvent) => show(target.matches(':focus-visible')),
    onBlur: () => show(false),
  };
  useEffect(() => () => void (isShown.current && store.post({ type: 'highlight' })), [store]);
  const hasRows = !isSole || written.length > 0;
  return (
    <li data-group={name}>
      <Head
        {...pointing}
        data-changed={isChanged ? '' : undefined}
        style={{ paddingLeft: indentOf(indent) + (hasRows ? 6 : 30) }}
      >
        <strong
          style={hasRows ? { cursor: 'pointer' } : undefined}
          onClick={({ target }) => hasRows && !(target as Element).closest('button') && setIsOpen(!isOpen)}
        >
          {hasRows && <ToggleButton subject={name} isOpen={isOpen} set={setIsOpen} />}
          {name.startsWith(`${tag}#`) ? name : tag}
        </strong>
        {label && <span> "{label}"</span>}
        {takesArgs && <Muted> takes the args</Muted>}
        {!isOpen && problems > 0 && (
          <Wrong>{problems === 1 ? '1 wrong value' : `${problems} wrong values`}</Wrong>
        )}
        {isChanged && (
          <QuietButton
            type="button"
            aria-label={`Reset ${name}`}
            title={`Reset ${name}`}
            style={{ marginLeft: 'auto' }}
            onClick={(event) => {
              focusSoon(event.currentTarget, `Collapse ${name}`, `Expand ${name}`);
              store.element(id).reset([]);
            }}
          >
            <UndoIcon size={12} />
          </QuietButton>
        )}
      </Head>
      {isOpen && hasRows && <GroupRows {...{ store, group, query }} indent={indent + 1} />}
    </li>
  );
});

export function GroupRows({ store: root, group, indent, query }: GroupProps): ReactElement {
  const store = root.element(group.id);
  const story = useSelected(store, (state) => state.story);
  const remark = story && !query && !group.isSole && remarkOn(story, group);
  const folding = useContext(FoldingContext);
  const isReady = story !== undefined && !story.info.isReading;
  useEffect(() => {
    if (isReady && folding?.picked === group.id && !group.isSole) focusGroup(group.name, group.written);
    // oxlint-disable-next-line react/exhaustive-deps -- a new outline is no reason to move the focus
  }, [isReady, folding]);
  return (
    <>
      {story && <TargetTree {...{ store, story, group, indent, query }} />}
      {remark && (
        <Line depth={indent} role="status">
          <Muted>{remark}</Muted>
        </Line>
      )}
    </>
  );
}

function remarkOn({ info, typed, values }: TargetState, { tag }: Group): string | undefined {
  if (info.isReading) return `Reading the types of ${tag}…`;
  if (info.failure) return `The types of ${tag} were not read. ${info.failure}`;
  if (typed === NO_REFERENCE)
    return `${tag} has no types here${Object.keys(values).length > 0 ? ', so these rows come from its values' : ', and is given no values'}.`;
  const leftOut = leftOutOf(typed.definitions[0] ?? {});
  if (leftOut.length > 0) return `Also takes ${leftOut.join(', ')}. Search for one of those props to set it.`;
  return flatProps(typed).length === 0 ? `${tag} has no props.` : undefined;
}
