import { fetchSite, runtimeUrl } from '../site.js';
import type { SharedModules } from './jupyter.js';

// JupyterLite loads an extension as a container of webpack's module federation: `init` is given the modules
// that the application shares, and `get` gives the plugins. Written out, that needs no webpack.

type ShareScope = Record<string, Record<string, { get(): Promise<() => unknown> }>>;

// This script lies in lite/extensions/dataframe-workbook.
const root = new URL('../../..', (document.currentScript as HTMLScriptElement).src);
let scope: ShareScope;

async function shared<Name extends keyof SharedModules>(name: Name): Promise<SharedModules[Name]> {
  const [version] = Object.values(scope[name]);
  return (await version.get())() as SharedModules[Name];
}

const container = {
  init(given: ShareScope): void {
    scope = given;
  },
  async get(): Promise<() => unknown> {
    const site = await fetchSite(root);
    const extension: typeof import('./extension.js') = await import(runtimeUrl(site, 'extension.js').href);
    const plugins = await extension.pluginsOf(site, shared);
    return () => plugins;
  },
};

const page = window as { _JUPYTERLAB?: object };
page._JUPYTERLAB = Object.assign(page._JUPYTERLAB ?? {}, { 'dataframe-workbook': container });
