import type { API } from 'storybook/manager-api';
import { LINK_PARAMETER, PANEL_ID } from '../channel/events.ts';
import type { PanelStore } from './state/store.ts';

/** A new address renders all of Storybook's interface again, so it waits for more than the gap between two keys. */
const PAUSE_MS = 400;

const parameter = (name: string): string | undefined =>
  new URLSearchParams(location.search).get(name) ?? undefined;

function searchWith(search: string, name: string, encoded: string | undefined): string {
  const others = search
    .slice(1)
    .split('&')
    .filter((pair) => pair && !pair.startsWith(`${name}=`));
  return `?${[...others, ...(encoded ? [`${name}=${encoded}`] : [])].join('&')}`;
}

/** Storybook's `applyQueryParams` goes to the path in its state, which is still the last story's just after a click. */
function writeParameter(name: string, encoded: string | undefined): void {
  const search = searchWith(location.search, name, encoded);
  if (search !== location.search)
    history.replaceState(history.state, '', location.pathname + search + location.hash);
}

/** An address that opens the current story in this panel, with these edits. Storybook's `args` may lag behind them. */
export function linkTo(edits: string | undefined): string {
  const wanted = {
    args: undefined,
    [LINK_PARAMETER]: edits && encodeURIComponent(edits),
    addonPanel: PANEL_ID,
  };
  const search = Object.entries(wanted).reduce((all, pair) => searchWith(all, ...pair), location.search);
  return location.origin + location.pathname + search;
}

/** Storybook puts in `args` what `play` wrote too, which would pass for an edit when the address is opened. */
function dropUnedited(api: API, { state }: PanelStore): void {
  const names = new Set(state.story?.status.asEdited?.map(({ path }) => path[0]));
  const pairs = /[?&]args=([^&]*)/.exec(location.search)?.[1]?.split(/;|%3B/i) ?? [];
  const kept = pairs.filter(
    (pair) => !names.has(pair.replace(/(?:[.:[]|%3A|%5B).*/i, '').replaceAll('+', ' ')),
  );
  if (kept.length === pairs.length) return;
  writeParameter('args', kept.join(';'));
  // For the preview's own address.
  api.setQueryParams({ args: parameter('args') });
}

/** Keeps the current story's edits in the page's address. */
export function followInAddress(api: API, store: PanelStore): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let last: PanelStore['state'] | undefined;
  const writeLink = (link: string | undefined): void => {
    writeParameter(LINK_PARAMETER, link && encodeURIComponent(link));
    if (api.getQueryParam(LINK_PARAMETER) !== link) api.setQueryParams({ [LINK_PARAMETER]: link });
  };
  const write = (): void => {
    clearTimeout(timer);
    // Until a story has reported, its link is still to be read.
    const { status } = store.state.story ?? {};
    if (!status) return;
    writeLink(status.link);
    dropUnedited(api, store);
  };
  const writeSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(write, PAUSE_MS);
  };
  // On the way to the address bar.
  window.addEventListener('blur', write);
  store.linkInAddress = () => parameter(LINK_PARAMETER);
  store.subscribe(() => {
    const before = last;
    const { storyId, story, saving } = store.state;
    last = store.state;
    const isSaved = saving !== before?.saving && typeof saving === 'object' && 'file' in saving;
    const hasLeft = before?.storyId !== undefined && before.storyId !== storyId;
    // Storybook takes the parameters along to the next story. One that Back has brought is that story's own.
    if (isSaved || (hasLeft && parameter(LINK_PARAMETER) === before.story?.status.link)) writeLink(undefined);
    if (story?.status !== before?.story?.status) writeSoon();
  });
  // Storybook writes the address anew some time after these. Not every browser tells when.
  for (const event of ['storyArgsUpdated', 'setCurrentStory']) api.on(event, writeSoon);
  const { navigation } = window as { navigation?: EventTarget };
  navigation?.addEventListener('currententrychange', () => queueMicrotask(() => dropUnedited(api, store)));
}
