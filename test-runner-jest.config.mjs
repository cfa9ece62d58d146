import { getJestConfig } from '@storybook/test-runner';
import { launchOptions } from './scripts/browser.mjs';

const config = getJestConfig();
config.testEnvironmentOptions['jest-playwright'].launchOptions = launchOptions();

export default config;
