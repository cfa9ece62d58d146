#!/usr/bin/env node
import nodeModule from 'node:module';

// Node 22.1 and later can keep the compiled code of what is loaded from here on, as `tsc` has it do.
nodeModule.enableCompileCache?.();
await import('./commands.ts');
