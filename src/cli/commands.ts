import { cac, type Command } from 'cac';
import { packageVersion } from '../extract/cache/version.ts';
import { UsageError } from '../extract/project/warnings.ts';
import type { DiffFlags } from './diff.ts';
import type { ExportFlags } from './export.ts';
import type { InjectFlags } from './inject.ts';
import { protectText, restoreText } from './text-values.ts';

function withExtractionFlags(command: Command): Command {
  return command
    .option('--include <glob>', 'Read only these files (repeatable)')
    .option('--exclude <glob>', 'Leave these files alone (repeatable)')
    .option('--tsconfig <file>', 'One tsconfig for all files, not the nearest')
    .option('--engine <name>', 'auto, typescript, react-docgen or react-docgen-typescript')
    .option('--inherited <mode>', '"all" keeps inherited DOM attributes')
    .option('--expand <package>', 'Follow this package\'s types to their end (repeatable), or "all"')
    .option('--prop-filter <module>', 'A module whose default export decides which props stay')
    .option('--property-name <name>', 'Accepted so that one config serves Storybook and the CLI')
    .option('--source', "Add each component's source")
    .option('--config <module>', 'A module, or JSON, whose default export is the options')
    .option('--no-cache', 'Neither read nor write the cache')
    .option('--strict', 'Exit 1 if there is a warning')
    .option('--check', 'Write nothing, and exit 1 if the files on disk are stale');
}

const cli = cac('uniform-props');

withExtractionFlags(
  cli
    .command('export [...entries]', 'Print the props of the components in files, folders or globs')
    .option('--format <name>', 'json (the default), markdown or json-schema')
    .option('--out <file>', 'Write one file')
    .option('--out-dir <folder>', 'Write a file for each component')
    .option('--inline', 'Put bodies in place of links')
    .option('--watch', 'Keep the files up to date'),
)
  .example('  uniform-props export src --out props.json')
  .example('  uniform-props export src --format markdown --out-dir docs/props --watch')
  .example('  uniform-props export "src/**/*.tsx" --format json-schema --out props.schema.json --check')
  .action(async (entries: string[], flags: ExportFlags) =>
    (await import('./export.ts')).runExport(entries, flags),
  );

withExtractionFlags(
  cli.command(
    'inject <page> [...entries]',
    'Refresh the props tables between marker comments in a Markdown page',
  ),
)
  .example('  uniform-props inject README.md src')
  .example('  Markers: <!-- uniform-props:start Button --> and <!-- uniform-props:end -->')
  .action(async (page: string, entries: string[], flags: InjectFlags) =>
    (await import('./inject.ts')).runInject(page, entries, flags),
  );

cli
  .command('diff <old> <new>', 'List the changes between two exports, and exit 1 if one breaks a caller')
  .option('--format <name>', 'text (the default), markdown or json')
  .example('  uniform-props diff released.json props.json --format markdown')
  .action(async (before: string, after: string, flags: DiffFlags) =>
    (await import('./diff.ts')).runDiff(before, after, flags),
  );

cli.example('  uniform-props export src --out props.json');
cli.example('  uniform-props inject README.md src');
cli.example('  uniform-props diff released.json props.json');
cli.help();
cli.version(packageVersion());

// A reader such as `head` may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 2));

try {
  cli.parse(process.argv.map(protectText), { run: false });
  const { args, options } = Object.assign(cli, {
    args: restoreText(cli.args),
    options: restoreText(cli.options),
  });
  if (cli.matchedCommand) process.exitCode = (await cli.runMatchedCommand()) as number;
  else if (!options.help && !options.version) {
    throw new UsageError(
      `${args[0] ? `Unknown command "${args[0]}".` : 'Name a command.'} See uniform-props --help.`,
    );
  }
} catch (error) {
  const isExpected =
    error instanceof Error && (['UsageError', 'CACError'].includes(error.name) || 'syscall' in error);
  console.error(isExpected ? `uniform-props: ${error.message}` : error);
  process.exitCode = 2;
}
