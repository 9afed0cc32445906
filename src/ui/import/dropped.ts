import type { NamedFile } from '../../contract/client';

export const namedFiles = (files: Iterable<File>): NamedFile[] =>
  Array.from(files, (blob) => ({ name: blob.webkitRelativePath || blob.name, blob }));

async function filesUnder(entry: FileSystemEntry): Promise<NamedFile[]> {
  if (entry.isFile) {
    const blob = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), blob }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: NamedFile[][] = [];
  // A folder is listed a batch at a time, until an empty one comes.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (!batch.length) return files.flat();
    files.push(...(await Promise.all(batch.map(filesUnder))));
  }
}

/** The files of a drop, with those inside its folders. It must be called during the event. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<NamedFile[]> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) => !!entry);
  if (!entries.some(({ isDirectory }) => isDirectory)) return namedFiles(files);
  return (await Promise.all(entries.map(filesUnder))).flat();
}
