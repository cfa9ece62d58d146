import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { REPOSITORY } from '../support/project.ts';

test.each(['test/fixtures/types', 'stories'])('the compiler accepts %s', (folder) => {
  const { status, stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', folder], {
    cwd: REPOSITORY,
    encoding: 'utf8',
  });
  expect([stdout, status]).toEqual(['', 0]);
});
