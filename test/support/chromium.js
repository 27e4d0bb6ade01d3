import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { testIf } from './published.js';

export const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);

export const withChromium = (test) => testIf(test, executablePath, 'there is no Chromium on the PATH');

export const launchChromium = () =>
  chromium.launch({ executablePath, args: ['--disable-background-networking'] });
