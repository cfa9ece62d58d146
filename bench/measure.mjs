import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const median = (values) =>
  values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)];

/** A process and all below it, from Linux's /proc. */
export function processTree(pid) {
  try {
    return [
      pid,
      ...readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
        .split(' ')
        .filter(Boolean)
        .flatMap(processTree),
    ];
  } catch {
    return [];
  }
}

export function megabytes(pid, field) {
  try {
    return (
      Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) /
      1024
    );
  } catch {
    return 0;
  }
}

/** A whole Node process's time, and the sum of its own and its children's peak memory. Its output goes to a file. */
export async function measure(args, cwd, output = 'output.json') {
  const file = openSync(path.join(cwd, output), 'w');
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', file, 'inherit'] });
  const peaks = new Map();
  const poll = setInterval(() => {
    for (const pid of processTree(child.pid))
      peaks.set(String(pid), Math.max(peaks.get(String(pid)) ?? 0, megabytes(pid, 'VmHWM')));
  }, 20);
  const [status] = await once(child, 'exit');
  const seconds = (performance.now() - start) / 1000;
  clearInterval(poll);
  closeSync(file);
  if (status !== 0) throw new Error(`${args.join(' ')} ended with ${status}.`);
  return { seconds, memory: [...peaks.values()].reduce((sum, peak) => sum + peak, 0) };
}

/** The time alone. Watching memory takes a share of a core from the tool that is timed. */
export function secondsOf(args, cwd) {
  const file = openSync(path.join(cwd, 'output.json'), 'w');
  const start = performance.now();
  const { status } = spawnSync(process.execPath, args, { cwd, stdio: ['ignore', file, 'inherit'] });
  const seconds = (performance.now() - start) / 1000;
  closeSync(file);
  if (status !== 0) throw new Error(`${args.join(' ')} ended with ${status}.`);
  return seconds;
}

export function printTable(title, head, rows) {
  console.log(
    `\n## ${title}\n\n${[head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')}`,
  );
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}
