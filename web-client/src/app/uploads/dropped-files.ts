const NUMBERED_VOLUME = /^(?<stem>.*?)\d+(?<extension>\.n?vdb)$/i;

/** Throws, in the user's words, unless these are one file, an effect or a model with its files, or one sequence. */
export function checkOpening(files: readonly File[]): void {
  const [first] = files;
  if (!first) {
    throw new Error("There are no files in it.");
  }
  if (files.length === 1 || files.some(hasCompanions)) {
    return;
  }
  const { stem, extension } = numbering(first);
  const stranger = files.find((file) => numbering(file).stem !== stem || numbering(file).extension !== extension);
  if (stem === undefined || stranger) {
    throw new Error(
      `${stem === undefined ? first.name : stranger?.name} is not part of a sequence with the others. ` +
        "Open one file, an effect or a model with its files, " +
        "or numbered volumes such as smoke_001.vdb and smoke_002.vdb.",
    );
  }
}

/** An effect or a model. */
function hasCompanions({ name }: { name: string }): boolean {
  return /\.(jsonc?|gltf|glb|fbx|obj)$/i.test(name);
}

function numbering(file: File): { stem?: string; extension?: string } {
  return NUMBERED_VOLUME.exec(file.name)?.groups ?? {};
}

/** The files of a drop, or those of the one folder that was dropped. Call it during the event. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entry = items.length === 1 ? items[0]?.webkitGetAsEntry() : null;
  return entry?.isDirectory ? filesInFolder(entry as FileSystemDirectoryEntry) : [...files];
}

/** The folder of an effect or a model brings the folders in it too, where its files may lie. */
async function filesInFolder(folder: FileSystemDirectoryEntry, isUnderOne = false): Promise<File[]> {
  const reader = folder.createReader();
  const nextPage = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  const entries: FileSystemEntry[] = [];
  for (let page = await nextPage(); page.length > 0; page = await nextPage()) {
    entries.push(...page);
  }
  const goesDeep = isUnderOne || entries.some(hasCompanions);
  const read = (entry: FileSystemEntry) =>
    entry.isDirectory
      ? filesInFolder(entry as FileSystemDirectoryEntry, true)
      : new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
  const wanted = entries.filter((entry) => !entry.name.startsWith(".") && (entry.isFile || goesDeep));
  return (await Promise.all(wanted.map(read))).flat();
}
