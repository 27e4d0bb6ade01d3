const MAX_REMEMBERED = 200_000;
const skeletons = new Map<unknown, string>();

/** What is left of a key however it is respelt or garbled: its ASCII letters and digits, in lower case. */
export function skeletonOf(key: unknown): string {
  let skeleton = skeletons.get(key);
  if (skeleton === undefined) {
    if (skeletons.size > MAX_REMEMBERED) skeletons.clear();
    skeleton = String(key ?? '')
      .replace(/[^a-zA-Z0-9]+/g, '')
      .toLowerCase();
    skeletons.set(key, skeleton);
  }
  return skeleton;
}
