import "./uploads.css";
import { Upload } from "lucide-react";
import { useEffect, useState } from "react";
import { Store } from "../shell/store";
import { showFailure } from "../shell/Toasts";
import { droppedFiles } from "./dropped-files";
import { openFiles } from "./open-files";

/** A page may take dropped files for itself. It then says so in its own words. */
export const dropTaker = new Store<{ words: string; take(files: File[]): void } | undefined>(undefined);

/** Makes the whole window take files. */
export function DropTarget() {
  // Each element that a drag crosses fires its own enter and leave.
  const [elementsEntered, setElementsEntered] = useState(0);

  useEffect(() => {
    const lifetime = new AbortController();
    const onFiles = (type: "dragenter" | "dragover" | "dragleave" | "drop", handle?: (data: DataTransfer) => void) => {
      const listener = (event: DragEvent) => {
        if (event.dataTransfer?.types.includes("Files")) {
          event.preventDefault();
          handle?.(event.dataTransfer);
        }
      };
      addEventListener(type, listener, { signal: lifetime.signal });
    };
    onFiles("dragenter", () => setElementsEntered((count) => count + 1));
    onFiles("dragleave", () => setElementsEntered((count) => Math.max(count - 1, 0)));
    onFiles("dragover");
    onFiles("drop", (data) => {
      setElementsEntered(0);
      droppedFiles(data).then(dropTaker.get()?.take ?? openFiles, (error) =>
        showFailure("Could not read the folder", error),
      );
    });
    return () => lifetime.abort();
  }, []);

  return (
    elementsEntered > 0 && (
      <div className="drop-veil">
        <Upload />
        {dropTaker.get()?.words ?? "Drop to open in a new session"}
      </div>
    )
  );
}
