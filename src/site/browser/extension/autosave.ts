import type { DocumentContext } from './jupyter.js';

const PAUSE_MS = 300;
/** While cells run, outputs change all the time, and saving each would slow them down. */
const MAX_PAUSES = 10;

/** Jupyter saves every two minutes, and a tab is closed or reloaded more lightly than that. */
export function saveOnChange(context: DocumentContext): void {
  let isDue = false;
  let saving = Promise.resolve();
  const saveNow = context.save.bind(context);
  // Of two saves at once, Jupyter takes the first for somebody else's change, and asks which to keep.
  context.save = () => {
    const saved = saving.then(async () => {
      if (context.isDisposed) return;
      await saveNow();
      if (isDue) context.model.dirty = true;
    });
    saving = saved.catch(() => {});
    return saved;
  };

  context.model.contentChanged.connect(async () => {
    if (isDue) return;
    isDue = true;
    for (let pauses = 0; pauses < MAX_PAUSES; pauses++) {
      await new Promise((resume) => setTimeout(resume, PAUSE_MS));
      if (context.sessionContext.session?.kernel?.status !== 'busy') break;
    }
    await saving;
    isDue = false;
    // Jupyter itself tells of a save that fails.
    await context.save().catch(() => {});
  });
}
