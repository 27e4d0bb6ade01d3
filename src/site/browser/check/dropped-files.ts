/** A file with its path, which starts at what was dropped or chosen. */
export type Dropped = [path: string, file: File];

/** A whole project may be dropped, and these folders of it hold many files and no result. */
const PASSED_OVER = /^(\..*|node_modules)$/;

export function chosenFiles({ files }: HTMLInputElement): Dropped[] {
  return [...(files ?? [])].map((file) => [file.webkitRelativePath || file.name, file]);
}

export async function droppedFiles({ items }: DataTransfer): Promise<Dropped[]> {
  // All are asked for before the first `await`, after which a drop can no longer be read.
  const found = [...items].map((item): Dropped[] | Promise<Dropped[]> => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return filesOf(entry);
    const file = item.getAsFile();
    return file ? [[file.name, file]] : [];
  });
  return (await Promise.all(found)).flat();
}

async function filesOf(entry: FileSystemEntry): Promise<Dropped[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const nextBatch = () =>
    new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  const found: Dropped[][] = [];
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    const wanted = batch.filter(({ isFile, name }) => isFile || !PASSED_OVER.test(name));
    found.push(...(await Promise.all(wanted.map(filesOf))));
  }
  return found.flat();
}
