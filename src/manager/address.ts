import type { API } from 'storybook/manager-api';
import { LINK_PARAMETER } from '../channel/events.ts';
import type { PanelStore } from './state/store.ts';

/** A new address renders all of Storybook's interface again, so it waits for more than the gap between two keys. */
const PAUSE_MS = 400;

/** Storybook's `applyQueryParams` goes to the path in its state, which is still the last story's just after a click. */
function writeAddress(api: API, link: string | undefined): void {
  const others = location.search
    .slice(1)
    .split('&')
    .filter((pair) => pair && !pair.startsWith(`${LINK_PARAMETER}=`));
  const own = link ? [`${LINK_PARAMETER}=${encodeURIComponent(link)}`] : [];
  history.replaceState(
    history.state,
    '',
    `${location.pathname}?${[...others, ...own].join('&')}${location.hash}`,
  );
  api.setQueryParams({ [LINK_PARAMETER]: link });
}

/** Keeps the current story's edits in the page's address. */
export function followInAddress(api: API, store: PanelStore): void {
  let [timer, wanted, last]: [ReturnType<typeof setTimeout>?, string?, PanelStore['state']?] = [];
  wanted = api.getQueryParam(LINK_PARAMETER);
  store.subscribe(() => {
    const { storyId, story } = store.state;
    const hasLeft = last?.storyId !== undefined && last.storyId !== storyId;
    last = store.state;
    // Until the first story has reported, its link is still to be read.
    if ((!story && !hasLeft) || story?.status.link === wanted) return;
    wanted = story?.status.link;
    clearTimeout(timer);
    timer = setTimeout(() => writeAddress(api, wanted), PAUSE_MS);
  });
}
