import { spawnSync } from 'node:child_process';
import { UsageError } from '../extract/project/warnings.ts';

interface Call {
  cwd: string;
  input?: string;
  /** An index file in the place of the repository's own. */
  index?: string;
}

function run(args: string[], { cwd, input, index }: Call): { output?: string; error: string } {
  const env = { ...process.env, ...(index && { GIT_INDEX_FILE: index }) };
  const { status, stdout, stderr, error } = spawnSync('git', args, {
    cwd,
    input,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw new UsageError(`--against needs git, which cannot be run: ${error.message}`);
  return { output: status === 0 ? stdout.replace(/\r?\n$/, '') : undefined, error: stderr.trim() };
}

export function git(args: string[], call: Call): string {
  const { output, error } = run(args, call);
  if (output === undefined) throw new UsageError(`--against: git ${args[0]} failed: ${error}`);
  return output;
}

/** The commit that a ref names. */
export function commitOf(ref: string, cwd: string): string {
  const find = (name: string): string | undefined =>
    run(['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`], { cwd }).output;
  const commit = find(ref);
  if (commit) return commit;
  const remotes = git(['remote'], { cwd }).split('\n').filter(Boolean);
  const remote = remotes.find((name) => ref.startsWith(`${name}/`)) ?? remotes[0] ?? 'origin';
  if (find(`${remote}/${ref}`))
    throw new UsageError(
      `There is no local "${ref}". Give --against ${remote}/${ref}, or run: git fetch ${remote} ${ref}:${ref}`,
    );
  const isShallow = git(['rev-parse', '--is-shallow-repository'], { cwd }) === 'true';
  const branch = ref.replace(`${remote}/`, '');
  const isInHistory = /[~^]|^[\da-f]{7,}$/.test(ref);
  const fetch = isInHistory
    ? `git fetch ${isShallow ? '--unshallow ' : ''}${remote}`
    : `git fetch ${isShallow ? '--depth=1 ' : ''}${remote} ${branch}:${branch === ref ? ref : `refs/remotes/${ref}`}`;
  throw new UsageError(
    isShallow
      ? `This clone is shallow, and lacks "${ref}". Run: ${fetch}\nIn GitHub Actions, give actions/checkout "fetch-depth: 0".`
      : `Git does not know "${ref}". Check the name, or run: ${fetch}`,
  );
}
