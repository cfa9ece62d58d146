import { diffValues } from '../../src/channel/diff.ts';
import { apply } from '../../src/edits/apply.ts';
import { targetIn } from '../../src/edits/edits.ts';
import { reduce } from '../../src/edits/reduce.ts';
import { forOtherBase } from '../../src/edits/timeline.ts';
import { additionTo, copyOfItem } from '../../src/manager/controls/new-item.ts';
import { choicesOf } from '../../src/manager/state/alternatives.ts';
import { PanelStore } from '../../src/manager/state/store.ts';
import { StandIns } from '../../src/preview/panel/stand-ins.ts';
import { shapeOf } from '../../src/reference/kinds.ts';
import { formerValueAt } from '../../src/values/lineage.ts';
import { childNodes, propsNode } from '../../src/reference/navigate.ts';
import { narrow } from '../../src/validation/alternatives.ts';
import { withRenamedKeys } from '../../src/values/patch.ts';
import { isContainer, mapContainer } from '../../src/values/data.ts';
import { decode, encode } from '../../src/values/wire.ts';
import { baseOf, unedited } from './edits.ts';

/** A copy as a story's own code makes one, which has no ids. */
export const copyWith = (container, [key, ...rest], value) =>
  key === undefined
    ? value
    : Object.assign(
        mapContainer(container, (field) => field),
        { [key]: copyWith(container[key], rest, value) },
      );

/** The panel's store, joined by the wire to a story's edits. */
export function panelOn(reference, first) {
  const standIns = new StandIns();
  const story = { initial: first, ...unedited(first) };
  const inbox = [];
  const store = new PanelStore((_, message) => inbox.push(encode(message)));
  const status = { revision: 0, serial: 0, bindings: {}, hidden: [], nodes: {}, notes: {}, supplied: [] };
  let sent;
  function answer() {
    const { initial, screen, timeline } = story;
    const message = {
      type: 'values',
      info: sent
        ? undefined
        : { reference: JSON.stringify(reference), initial, authored: { argTypes: {}, matched: {} } },
      patches: diffValues(sent ?? initial, screen),
      shelves: targetIn(timeline.present, 'args').shelves,
      status: { ...status, revision: (status.revision += 1) },
    };
    sent = screen;
    store.receive('a', undefined, decode(encode(message, standIns.of)));
  }
  const dispatch = (action) => Object.assign(story, reduce(story, action, baseOf(story.initial)));
  store.select('a');
  answer();

  function deliver() {
    for (const { type, path, serial, ...rest } of inbox
      .splice(0)
      .map((text) => decode(text, standIns.revive))) {
      if (type === 'watch') continue;
      const isPatch = type === 'edit' || path?.length > 0;
      dispatch(
        isPatch
          ? { patches: [], ...rest, type: 'patch', base: baseOf(story.initial), reset: path }
          : { type },
      );
      status.serial = serial;
    }
    answer();
  }

  /** As a person does in the story, or in Controls, which sends JSON. */
  function write(path, value, isFromControls) {
    const [name, before] = [path[0], story.screen];
    const arg = copyWith(before, path, value)[name];
    story.screen = { ...before, [name]: isFromControls ? JSON.parse(JSON.stringify(arg)) : arg };
    dispatch({
      type: 'write',
      before: { [name]: before[name] },
      after: { [name]: story.screen[name] },
      isFromControls,
    });
  }

  function changeFile(initial) {
    const timeline = forOtherBase(story.timeline);
    Object.assign(story, { initial, timeline, screen: apply(baseOf(initial), timeline.present) });
    sent = undefined;
    answer();
  }

  let count = 0;
  /** Every action that is now on offer, by its verb and its path. What `isSkipped` is left alone. */
  function actions(isSkipped = () => false) {
    const { reference: types, values, info } = store.state.story;
    const found = new Map(['undo', 'redo'].map((type) => [type, () => store.command({ type })]));
    found.set('clear', () => store.reset([]));
    const visit = (node, value, path) => {
      const [name, declared, shape] = [path.join('.'), shapeOf(types, node), narrow(types, node, value)];
      const { body } = shape;
      const choices =
        declared.kind === 'xor'
          ? choicesOf(types, declared.body)
          : declared.kind === 'union'
            ? declared.body.properties.map((_, alternative) => ({ alternative, label: alternative }))
            : [];
      for (const to of choices)
        found.set(`switch ${name} ${to.label}`, () => store.switchTo(types, declared.body, path, to));
      if (
        path.length > 0 &&
        formerValueAt(info.initial, values, path) !== undefined &&
        path.at(-1) !== 'kind'
      )
        found.set(`reset ${name}`, () => store.reset(path));
      if (shape.kind === 'string' || shape.kind === 'number') {
        const next = () => (shape.kind === 'string' ? `text${(count += 1)}` : 1000 + (count += 1));
        found.set(`edit ${name}`, () => store.put({ path, value: next() }));
        found.set(`type ${name}`, () => write(path, next(), false));
        found.set(`control ${name}`, () => write(path, next(), true));
      }
      if (body.ofProperty && shape.kind !== 'function')
        found.set(`add ${name}`, () => store.put(additionTo(types, { path, node, body, value })));
      for (const key of Object.keys(isContainer(value) ? value : {})) {
        if (isSkipped(key, value[key])) continue;
        const [at, item] = [Number(key), `${name}.${key}`];
        const splice = (start, remove, ...items) => store.put({ path, splice: { start, remove, items } });
        if (shape.kind === 'array') {
          found.set(`duplicate ${item}`, () => splice(at + 1, 0, copyOfItem(types, body, value, at)));
          found.set(`remove ${item}`, () => splice(at, 1));
          if (at > 0) found.set(`move ${item}`, () => store.put({ path, move: { from: at, to: at - 1 } }));
        } else if (body.ofProperty) {
          found.set(`remove ${item}`, () => store.put({ path: [...path, key] }));
          for (const to of ['s', 'm', 'x y'].filter((other) => !(other in value)))
            found.set(`rename ${item} ${to}`, () =>
              store.edit([{ path, value: withRenamedKeys(value, new Map([[key, to]])) }]),
            );
        }
        for (const child of childNodes(types, shape, key)) visit(child, value[key], [...path, key]);
      }
    };
    visit(propsNode(types), values, []);
    return found;
  }

  const run = (name) => (actions().get(name)(), deliver());
  return { store, story, actions, run, deliver, changeFile };
}
