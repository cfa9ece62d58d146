import { diffValues } from '../../src/channel/diff.ts';
import { decode, encode } from '../../src/values/wire.ts';
import { additionTo, copyOfItem } from '../../src/manager/controls/new-item.ts';
import { choicesOf, switched } from '../../src/manager/state/alternatives.ts';
import { PanelStore } from '../../src/manager/state/store.ts';
import { StandIns } from '../../src/preview/panel/stand-ins.ts';
import { changesOf, withChanges } from '../../src/values/args.ts';
import { NO_HISTORY, recorded, redo, undo } from '../../src/preview/values/history.ts';
import { pickAlternative } from '../../src/reference/alternatives.ts';
import { shapeOf } from '../../src/reference/kinds.ts';
import { childNodes, narrow, propsNode } from '../../src/reference/navigate.ts';
import { withRenamedKeys } from '../../src/reference/patch.ts';
import { isContainer } from '../../src/reference/values.ts';

/** The panel's store, joined by the wire to a story's values and their history. */
export function panelOn(reference, initial) {
  const standIns = new StandIns();
  const story = { values: initial, history: NO_HISTORY };
  const inbox = [];
  const store = new PanelStore((_, message) => inbox.push(encode(message)));
  const status = { revision: 0, serial: 0, links: {}, hidden: [], nodes: {}, notes: {}, supplied: [] };
  const answer = (patches, info) => {
    const message = {
      type: 'values',
      info,
      patches,
      status: { ...status, revision: (status.revision += 1) },
    };
    store.receive('a', undefined, decode(encode(message, standIns.of)));
  };
  store.select('a');
  answer([], { reference: JSON.stringify(reference), initial, authored: { argTypes: {}, matched: {} } });

  function deliver() {
    for (const command of inbox.splice(0).map((text) => decode(text, standIns.revive))) {
      if (command.type === 'watch') continue;
      const before = story.values;
      let changes = changesOf(before, command.patches ?? []);
      if (command.type === 'edit') story.history = recorded(story.history, before, changes);
      else [story.history, changes] = { undo, redo }[command.type](story.history);
      story.values = withChanges(before, changes);
      status.serial = command.serial;
      answer(diffValues(before, story.values));
    }
  }

  /** Every structural action that the rows now offer, by the name of its control. */
  function actions() {
    const { reference: types, values } = store.state.story;
    const found = new Map(['undo', 'redo'].map((type) => [type, () => store.command({ type })]));
    const visit = (node, value, path) => {
      const [name, declared, shape] = [path.join('.'), shapeOf(types, node), narrow(types, node, value)];
      const { body } = shape;
      const byFields = declared.kind === 'xor';
      const choices = byFields
        ? choicesOf(types, declared.body)
        : declared.kind === 'union'
          ? declared.body.properties.map((_, alternative) => ({ alternative, label: alternative }))
          : [];
      for (const to of choices)
        found.set(`switch ${name} ${to.label}`, () => {
          const remembered = store.recall(path, declared.body);
          const from = pickAlternative(types, declared.body, value, remembered.preferred);
          const next = switched(types, declared.body, value, { from, to, byFields }, remembered);
          store.put({ path, value: next.value });
          store.remember(path, declared.body, next.remembered);
        });
      if (body.ofProperty && shape.kind !== 'function')
        found.set(`add ${name}`, () => store.put(additionTo(types, { path, node, body, value })));
      for (const key of Object.keys(isContainer(value) ? value : {})) {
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
  return { store, story, actions, run, deliver };
}
