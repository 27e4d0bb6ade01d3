import { baseName } from '../../../paths.js';
import { editionOf, type Notebook } from '../../edition.js';
import type { Site } from '../site.js';
import type { Contents, DocumentContext, Notification, StoredFiles } from './jupyter.js';

const SAVE_AFTER_MS = 300;

/** Jupyter saves every two minutes, and a tab is closed or reloaded more lightly than that. */
export function saveOnChange(context: DocumentContext): void {
  let isDue = false;
  let saved: Promise<unknown> = Promise.resolve();
  const save = async () => {
    isDue = false;
    if (!context.isDisposed) await context.save();
  };
  context.model.contentChanged.connect(() => {
    if (isDue) return;
    isDue = true;
    // Jupyter itself tells of a save that fails.
    setTimeout(() => (saved = saved.then(save).catch(() => {})), SAVE_AFTER_MS);
  });
}

function isOutdated({ editions }: Site, path: string, { metadata }: Notebook): boolean {
  return path in editions && !!metadata.workbook_edition && metadata.workbook_edition !== editions[path];
}

/** A stored notebook hides a newer build's. One that was only run, and never edited, has nothing to lose. */
export async function dropUntouchedCopies(
  site: Site,
  stored: StoredFiles,
  contents: Contents,
): Promise<void> {
  const storage = await stored.storage;
  for (const path of Object.keys(site.editions)) {
    const copy = (await storage.getItem(path))?.content;
    if (copy?.cells && isOutdated(site, path, copy) && editionOf(copy) === copy.metadata.workbook_edition)
      await contents.delete(path);
  }
}

/** An edited notebook stays as it is, until the learner asks for the newer one. Then it gets another name. */
export function offerNewerEdition(
  site: Site,
  context: DocumentContext,
  contents: Contents,
  notification: Notification,
): void {
  const { path } = context;
  if (!isOutdated(site, path, context.model.toJSON())) return;
  const callback = async () => {
    const content = context.model.toJSON();
    await contents.save(await freeName(contents, path), { type: 'notebook', format: 'json', content });
    await contents.delete(path);
    await context.revert();
  };
  notification.info(`The site has a newer ${baseName(path)}. This is the one that you worked in.`, {
    autoClose: false,
    actions: [{ label: 'Open it, and keep mine as a copy', callback }],
  });
}

async function freeName(contents: Contents, path: string): Promise<string> {
  for (let number = 1; ; number++) {
    const name = path.replace(/\.ipynb$/, `-mine${number > 1 ? `-${number}` : ''}.ipynb`);
    if (!(await contents.get(name, { content: false }).catch(() => undefined))) return name;
  }
}
