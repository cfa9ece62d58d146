import { Delicate, FROZEN, Icon, THEME, Vault } from './components';

export default { title: 'Delicate', component: Delicate };

const item = { onPick() {} };
const store = { count: 0, add: () => void (store.count += 1) };

export const Intact = {
  args: Object.freeze({
    label: 'a',
    theme: THEME,
    frozen: FROZEN,
    data: { list: [1, 2] },
    items: [item],
    selected: item,
    vault: new Vault(),
    inputRef: { current: null },
    icon: Icon,
    store,
    onDone() {},
  }),
};
