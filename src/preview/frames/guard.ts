import { Patches, type Page } from './patches.ts';
import { Requests } from './requests.ts';
import { keepStorage } from './storage.ts';

const nothing = (): undefined => undefined;

/** Keeps a page from doing anything that lasts or shows outside it. */
export class Guard {
  readonly requests = new Requests();
  /** The page has tried to go elsewhere. */
  onLeave?: () => void;
  readonly #patches = new Patches();

  watch(page: Page): void {
    const patches = this.#patches;
    this.requests.watch(page, patches);
    keepStorage(page, patches);
    for (const name of ['alert', 'print']) patches.set(page, name, nothing);
    for (const name of ['prompt', 'open']) patches.set(page, name, () => null);
    patches.set(page, 'confirm', () => false);

    // A frame shares the tab's history.
    patches.set(page.History.prototype, 'pushState', page.History.prototype.replaceState);
    for (const name of ['back', 'forward', 'go']) patches.set(page.History.prototype, name, nothing);
    const leave = (event?: Event): void => (event?.preventDefault(), this.onLeave?.());
    patches.listen(Reflect.get(page, 'navigation'), 'navigate', (event) => {
      const { destination, navigationType } = event as Event & {
        destination: { sameDocument: boolean };
        navigationType: string;
      };
      if (!destination.sameDocument) leave(event);
      else if (navigationType === 'push') event.preventDefault();
    });
    patches.listen(page, 'submit', (event) => {
      if (!event.defaultPrevented && (event.target as HTMLFormElement).method !== 'dialog') leave(event);
    });
    patches.set(page.HTMLFormElement.prototype, 'submit', () => leave());
  }

  end(): void {
    this.onLeave = undefined;
    this.#patches.undo();
  }
}
