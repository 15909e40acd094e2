export type Opening = { kind: "effect"; name: string; file: File } | { kind: "asset"; name: string; files: File[] };

const NUMBERED_VOLUME = /^(?<stem>.*?)(?<frame>\d+)(?<extension>\.n?vdb)$/i;

/** Decides what a user means by these files. Throws, in the user's words, when they are not one thing. */
export function planOpening(files: readonly File[]): Opening {
  const [first] = files;
  if (!first) {
    throw new Error("There are no files in it.");
  }
  if (files.length === 1) {
    const name = first.name.replace(/(?<=.)\.[^.]*$/, "");
    return /\.json$/i.test(first.name)
      ? { kind: "effect", name, file: first }
      : { kind: "asset", name, files: [first] };
  }
  const { stem, extension } = numbering(first);
  const stranger = files.find((file) => numbering(file).stem !== stem || numbering(file).extension !== extension);
  if (stem === undefined || stranger) {
    throw new Error(
      `${stem === undefined ? first.name : stranger?.name} is not part of a sequence with the others. ` +
        "Open one file at a time, or numbered volumes such as smoke_001.vdb and smoke_002.vdb.",
    );
  }
  return {
    kind: "asset",
    name: stem.replace(/[\s._-]+$/, "") || "Sequence",
    files: files.toSorted((a, b) => Number(numbering(a).frame) - Number(numbering(b).frame)),
  };
}

function numbering(file: File): { stem?: string; frame?: string; extension?: string } {
  return NUMBERED_VOLUME.exec(file.name)?.groups ?? {};
}

/** The files of a drop, or those of the one folder that was dropped. Call it during the event. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entry = items.length === 1 ? items[0]?.webkitGetAsEntry() : null;
  return entry?.isDirectory ? filesInFolder(entry as FileSystemDirectoryEntry) : [...files];
}

async function filesInFolder(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const nextPage = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  const entries: FileSystemEntry[] = [];
  for (let page = await nextPage(); page.length > 0; page = await nextPage()) {
    entries.push(...page);
  }
  const visible = entries.filter((entry): entry is FileSystemFileEntry => entry.isFile && !entry.name.startsWith("."));
  return Promise.all(visible.map((entry) => new Promise<File>((resolve, reject) => entry.file(resolve, reject))));
}
