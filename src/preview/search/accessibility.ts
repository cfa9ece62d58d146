import { ROUTES } from '../../registry/routes.ts';
import type { Symptom } from '../../search/search.ts';
import type { Context } from '../storybook/context.ts';
import { get } from '../targets/type-requests.ts';

/** What is used of axe-core, which is the project's own. */
interface Axe {
  configure(config: object): void;
  run(
    context: unknown,
    options: object,
  ): Promise<{
    violations: {
      id: string;
      help: string;
      nodes: { element?: Element; any: { data?: { fgColor?: string } | null }[] }[];
    }[];
  }>;
}

/** As Storybook's a11y addon reads them. */
interface A11yParameters {
  disable?: boolean;
  test?: string;
  context?: string | { include?: unknown; exclude?: unknown };
  config?: { rules?: { id: string; enabled?: boolean }[] };
  options?: { rules?: object };
}

export type Audit = (roots: Element[]) => Promise<Symptom[]>;

/** Nothing where the project has no axe-core, or the story has turned it off. */
export async function auditFor({ parameters }: Context): Promise<Audit | undefined> {
  const {
    disable,
    test,
    context,
    config = {},
    options = {},
  } = (Reflect.get(parameters, 'a11y') ?? {}) as A11yParameters;
  const source = disable || test === 'off' ? '' : await get(ROUTES.axe).then(JSON.parse, () => '');
  if (!source) return undefined;
  document.head.appendChild(Object.assign(document.createElement('script'), { text: source })).remove();
  const axe = Reflect.get(window, 'axe') as Axe;
  // A component is no page, and is in no landmark.
  const rules = [{ id: 'region', enabled: false }, ...(config.rules ?? [])];
  axe.configure({ ...config, rules });
  const off = [...new Map(rules.map(({ id, enabled }) => [id, { enabled }]))].filter(
    ([, { enabled }]) => enabled === false,
  );
  const own = {
    ...options,
    rules: { ...Object.fromEntries(off), ...options.rules },
    resultTypes: ['violations'],
    selectors: false,
    elementRef: true,
    preload: false,
  };
  const scope = typeof context === 'string' ? { include: context } : context;
  return async (roots) => {
    const within = { ...scope, ...((!scope?.include || scope.include === 'body') && { include: roots }) };
    const { violations } = await axe.run(within, own).catch(() => ({ violations: [] }));
    return violations.flatMap(({ id, help, nodes }) =>
      nodes.map(({ element, any: [check] }) => ({
        message: `${help} (${id})`,
        key: `${id} ${element?.localName}`,
        // A faint text of the story's own excuses no other colour.
        kind: `${id} ${element?.localName} ${check?.data?.fgColor}`,
        isRefusal: true,
      })),
    );
  };
}
