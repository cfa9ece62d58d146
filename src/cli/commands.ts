import { constants } from 'node:os';
import { cac, type Command } from 'cac';
import { cannotWrite } from '../export/write-files.ts';
import { packageVersion } from '../extract/cache/version.ts';
import { UsageError } from '../extract/project/warnings.ts';
import type { CoverageFlags } from './coverage.ts';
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
    .option('--strict', 'Exit 1 if there is a warning');
}

function withStoryFlags(command: Command): Command {
  return withExtractionFlags(command)
    .option('--only-with-story', 'Leave out the components that no story shows')
    .option('--stories <glob>', 'Where the story files are, if not below this folder (repeatable)');
}

const CHECK = ['--check', 'Write nothing, and exit 1 if the files on disk are stale'] as const;

const cli = cac('uniform-props');

withStoryFlags(
  cli
    .command('export [...entries]', 'Print the props of the components in files, folders or globs')
    .option('--format <name>', 'json (the default), markdown or json-schema')
    .option('--out <file>', 'Write one file')
    .option('--out-dir <folder>', 'Write a file for each component')
    .option('--inline', 'Put bodies in place of links')
    .option('--watch', 'Keep the files up to date')
    .option(...CHECK),
)
  .example('  uniform-props export src --out props.json')
  .example('  uniform-props export src --format markdown --out-dir docs/props --watch')
  .example('  uniform-props export "src/**/*.tsx" --format json-schema --out props.schema.json --check')
  .action(async (entries: string[], flags: ExportFlags) =>
    (await import('./export.ts')).runExport(entries, flags),
  );

withExtractionFlags(
  cli
    .command(
      'inject <page> [...entries]',
      'Refresh the props tables between marker comments in a Markdown page',
    )
    .option(...CHECK),
)
  .example('  uniform-props inject README.md src')
  .example('  Markers: <!-- uniform-props:start Button --> and <!-- uniform-props:end -->')
  .action(async (page: string, entries: string[], flags: InjectFlags) =>
    (await import('./inject.ts')).runInject(page, entries, flags),
  );

withStoryFlags(
  cli
    .command(
      'diff [...entries]',
      'List the changes since a git ref, or between two exports, and exit 1 if one may break a caller',
    )
    .option('--against <ref>', 'Compare the work tree with this branch, tag or commit')
    .option('--format <name>', 'text (the default), markdown or json'),
)
  .example('  uniform-props diff --against main src')
  .example('  uniform-props diff released.json props.json --format markdown')
  .action(async (entries: string[], flags: DiffFlags) => (await import('./diff.ts')).runDiff(entries, flags));

withStoryFlags(
  cli
    .command('coverage [...entries]', 'List the props and the members of enums that no story shows')
    .option('--format <name>', 'text (the default), markdown or json')
    .option('--min <percent>', 'Exit 1 if the stories show less than this share'),
)
  .example('  uniform-props coverage src --only-with-story --min 80')
  .action(async (entries: string[], flags: CoverageFlags) =>
    (await import('./coverage.ts')).runCoverage(entries, flags),
  );

cli.example('  uniform-props export src --out props.json');
cli.example('  uniform-props inject README.md src');
cli.example('  uniform-props diff --against main src');
cli.example('  uniform-props coverage src');
cli.help();
cli.version(packageVersion());

// A reader such as `head` may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit();
  console.error(`uniform-props: ${cannotWrite('The output', error)}`);
  process.exit(2);
});

// By itself a signal would skip the handlers of `exit`, which end the compiler and remove temporary files.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
  process.on(signal, () => process.exit(cli.options.watch ? 0 : 128 + constants.signals[signal]));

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
    error instanceof Error &&
    (['UsageError', 'CACError', 'WriteError'].includes(error.name) || 'syscall' in error);
  console.error(isExpected ? `uniform-props: ${error.message}` : error);
  process.exitCode = 2;
}
