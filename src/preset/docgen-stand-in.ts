import type { Plugin, PluginOption, ResolvedConfig } from 'vite';
import { docgenInfoCode } from '../docgen/docgen-info.ts';
import { isStoryFile } from '../extract/project/story-files.ts';
import type { Pass } from '../plugin/pass.ts';
import { gapOf } from '../reference/closed.ts';
import { addonOptions, type StorybookOptions } from './project.ts';

const THEIRS = 'vite:react-docgen-typescript';

/** Storybook's own options, which most projects that give any have copied. */
const USUAL: Record<string, string> = {
  shouldExtractLiteralValuesFromEnum: 'true',
  shouldRemoveUndefinedFromOptional: 'true',
  savePropValueAsString: 'true',
  propFilter: 'prop=>prop.parent?!/node_modules/.testprop.parent.fileName:true',
};

interface TheirPlugin extends Omit<Plugin, 'configResolved' | 'transform'> {
  configResolved(config: ResolvedConfig): Promise<void>;
  transform(code: string, id: string): Promise<string | undefined>;
}

/** Whether the user would get the same from the addon's reading as from react-docgen-typescript's. */
async function givesTheSame(storybook: StorybookOptions): Promise<boolean> {
  const { docgen, engine, propFilter, inherited } = addonOptions(storybook);
  if (
    storybook.configType !== 'PRODUCTION' ||
    docgen === false ||
    engine?.startsWith('react-docgen') ||
    propFilter ||
    inherited === 'all'
  )
    return false;
  const { reactDocgenTypescriptOptions: options = {} } = await storybook.presets.apply<{
    reactDocgenTypescriptOptions?: object;
  }>('typescript', {});
  return Object.entries(options).every(
    ([name, value]) =>
      String(value)
        .replace(/[\s()]/g, '')
        .replace('!0', 'true') === USUAL[name],
  );
}

/** In a build, has the addon answer for react-docgen-typescript, whose compiler then starts only for a file that the addon has not read in full. */
export async function withDocgenStandIn(
  plugins: PluginOption[],
  pass: () => Pass,
  storybook: StorybookOptions,
): Promise<PluginOption[]> {
  const theirs = plugins.find((plugin) => Object(plugin).name === THEIRS) as TheirPlugin | undefined;
  if (
    typeof theirs?.configResolved !== 'function' ||
    typeof theirs.transform !== 'function' ||
    !(await givesTheSame(storybook))
  )
    return plugins;
  let config: ResolvedConfig;
  let started: Promise<void> | undefined;
  const standIn: Plugin = {
    ...theirs,
    configResolved: (resolved) => void (config = resolved),
    async transform(code, id) {
      if (!id.endsWith('.tsx') || id.includes('/.storybook/') || isStoryFile(id)) return null;
      const file = pass().fileOf(id);
      if (file && !(await pass().mayHaveComponents(file))) return null;
      const { components = [], refusal } = file ? await pass().read(file) : {};
      if (file && !refusal && !components.some(({ reference }) => gapOf(reference.definitions[0] ?? {})))
        return { code: code + docgenInfoCode(components), map: null };
      await (started ??= theirs.configResolved(config));
      return theirs.transform.call(this, code, id);
    },
  };
  return plugins.map((plugin) => (plugin === theirs ? standIn : plugin));
}
