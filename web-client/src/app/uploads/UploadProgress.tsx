import { X } from "lucide-react";
import { useStore } from "../shell/store";
import { currentUpload } from "./open-files";

export function UploadProgress() {
  const upload = useStore(currentUpload);
  if (!upload) {
    return null;
  }
  const { label, totalBytes, sentFraction, cancel } = upload;
  return (
    <div className="toast">
      <span className="spinner" />
      <div className="toast-text">
        <strong role="status">{sentFraction < 1 ? `Uploading ${label}` : `Reading ${label}`}</strong>
        <progress value={sentFraction} aria-label="Upload" />
        <p>{`${Math.floor(sentFraction * 100)}% of ${formatBytes(totalBytes)}`}</p>
      </div>
      <button type="button" className="icon-button" aria-label="Cancel the upload" onClick={cancel}>
        <X />
      </button>
    </div>
  );
}

function formatBytes(bytes: number): string {
  if (bytes >= 1e9) {
    return `${(bytes / 1e9).toFixed(2)} GB`;
  }
  return bytes >= 1e6 ? `${(bytes / 1e6).toFixed(1)} MB` : `${Math.ceil(bytes / 1e3)} kB`;
}
