import { useEffect } from "react";
import { server } from "../../app/shell/server";
import { showFailure, showNotice } from "../../app/shell/Toasts";
import { dropTaker } from "../../app/uploads/DropTarget";
import { openFiles } from "../../app/uploads/open-files";
import type { Asset, Edit } from "../../sdk";
import { nameMaker } from "../document/graphs";
import { type Studio, useStudio } from "../state/studio";

export interface Use {
  /** The asset that gets the file. By default a new one, named for it. */
  replaces?: string;
  /** Edits of the effect to make along with it. */
  alsoEdit?(name: string): Edit[];
}

/** Gives the asset's name in the effect, once the server has taken it. */
export async function addAsset(
  studio: Studio,
  asset: Asset,
  { replaces, alsoEdit }: Use = {},
): Promise<string | undefined> {
  const stem = asset.name.replace(/\.[^.]*$/, "").replace(/[^\p{L}\p{N}]+/gu, "_");
  const name = replaces ?? nameMaker(studio.document.effect)(stem.slice(0, 60) || "asset");
  return (await studio.editEffect([{ putAsset: { name, source: asset.id } }, ...(alsoEdit?.(name) ?? [])]))
    ? name
    : undefined;
}

/** Takes one file, or the numbered files of a sequence. */
export async function upload(studio: Studio, files: File[], use?: Use): Promise<string | undefined> {
  try {
    return await addAsset(studio, await server.uploadAsset(files), use);
  } catch (error) {
    showFailure(`Could not add ${files[0]?.name}`, error);
    return undefined;
  }
}

/** A file that is dropped on the studio joins the effect, unless it is an effect itself. */
export function useDroppedAssets(): void {
  const studio = useStudio();
  useEffect(() => {
    const take = async (files: File[]) => {
      if (files.some(({ name }) => /\.(json|zip)$/i.test(name))) {
        await openFiles(files);
        return;
      }
      showNotice(`Uploading ${files[0]?.name}`);
      const name = await upload(studio, files);
      if (name !== undefined) {
        studio.reveal(name);
      }
    };
    dropTaker.set(studio.isReadOnly ? undefined : { words: "Drop to add an asset, or to open an effect", take });
    return () => dropTaker.set(undefined);
  }, [studio]);
}
