import { fetchWithProgress } from "../../sdk/browser";
import { navigate, sessionPage } from "../shell/navigation";
import { server } from "../shell/server";
import { Store } from "../shell/store";
import { clearToasts, showFailure } from "../shell/Toasts";
import { checkOpening } from "./dropped-files";

interface Upload {
  label: string;
  totalBytes: number;
  /** At 1 the server has it all, and is reading it. */
  sentFraction: number;
  cancel(): void;
}

export const currentUpload = new Store<Upload | undefined>(undefined);

/** Uploads the files and goes to a new session that shows them. It takes the place of an upload under way. */
export async function openFiles(files: readonly File[]): Promise<void> {
  currentUpload.get()?.cancel();
  clearToasts();
  const label = files.length === 1 ? (files[0]?.name ?? "") : `${files.length} files`;
  const totalBytes = files.reduce((sum, file) => sum + file.size, 0);
  const upload = new AbortController();
  const cancel = () => {
    upload.abort();
    currentUpload.set(undefined);
  };
  const report = (sentFraction: number) => currentUpload.set({ label, totalBytes, sentFraction, cancel });
  try {
    report(0);
    checkOpening(files);
    const session = await server.importFiles(files, { signal: upload.signal, fetch: fetchWithProgress(report) });
    navigate(sessionPage(session.id));
  } catch (error) {
    if (!upload.signal.aborted) {
      showFailure(`Could not open ${files.length > 0 ? label : "the folder"}`, error);
    }
  }
  if (!upload.signal.aborted) {
    currentUpload.set(undefined);
  }
}
