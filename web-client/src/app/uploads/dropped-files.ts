const NUMBERED_VOLUME = /^(?<stem>.*?)\d+(?<extension>\.n?vdb)$/i;

/** Throws, in the user's words, unless these are one file, an effect with its assets, or one sequence. */
export function checkOpening(files: readonly File[]): void {
  const [first] = files;
  if (!first) {
    throw new Error("There are no files in it.");
  }
  if (files.length === 1 || files.some(isEffect)) {
    return;
  }
  const { stem, extension } = numbering(first);
  const stranger = files.find((file) => numbering(file).stem !== stem || numbering(file).extension !== extension);
  if (stem === undefined || stranger) {
    throw new Error(
      `${stem === undefined ? first.name : stranger?.name} is not part of a sequence with the others. ` +
        "Open one file, an effect with its assets, or numbered volumes such as smoke_001.vdb and smoke_002.vdb.",
    );
  }
}

function isEffect({ name }: { name: string }): boolean {
  return /\.jsonc?$/i.test(name);
}

function numbering(file: File): { stem?: string; extension?: string } {
  return NUMBERED_VOLUME.exec(file.name)?.groups ?? {};
}

/** The files of a drop, or those of the one folder that was dropped. Call it during the event. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entry = items.length === 1 ? items[0]?.webkitGetAsEntry() : null;
  return entry?.isDirectory ? filesInFolder(entry as FileSystemDirectoryEntry) : [...files];
}

/** An effect's folder brings the folders in it too, where its assets may lie. */
async function filesInFolder(folder: FileSystemDirectoryEntry, isUnderEffect = false): Promise<File[]> {
  const reader = folder.createReader();
  const nextPage = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  const entries: FileSystemEntry[] = [];
  for (let page = await nextPage(); page.length > 0; page = await nextPage()) {
    entries.push(...page);
  }
  const goesDeep = isUnderEffect || entries.some(isEffect);
  const read = (entry: FileSystemEntry) =>
    entry.isDirectory
      ? filesInFolder(entry as FileSystemDirectoryEntry, true)
      : new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
  const wanted = entries.filter((entry) => !entry.name.startsWith(".") && (entry.isFile || goesDeep));
  return (await Promise.all(wanted.map(read))).flat();
}
