import "./actions.css";
import { Download, Eye, History, Share2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { showFailure } from "../shell/Toasts";
import type { DialogProps, SessionProps } from "./dialog-props";
import { useRole } from "./use-role";

type LoadDialog = () => Promise<(props: DialogProps) => ReactNode>;

const loadVersions: LoadDialog = async () => (await import("../sharing/VersionsDialog")).VersionsDialog;
const loadExport: LoadDialog = async () => (await import("../exports/ExportDialog")).ExportDialog;
const loadShare: LoadDialog = async () => (await import("../sharing/ShareDialog")).ShareDialog;

/** A top bar's buttons for versions, exports and links, as far as the user's role allows. Dialogs load on demand. */
export function SessionActions(props: SessionProps) {
  const role = useRole(props.sessionId);
  const [shown, setShown] = useState<{ Dialog: (props: DialogProps) => ReactNode }>();

  const button = (label: string, icon: ReactNode, load: LoadDialog, className = "button") => {
    const open = () =>
      load().then(
        (Dialog) => setShown({ Dialog }),
        (error) => showFailure(`Could not open ${label}`, error),
      );
    return (
      <button type="button" className={className} title={label} onClick={open}>
        {icon}
        <span className="wide-only">{label}</span>
      </button>
    );
  };

  if (role === "view") {
    return (
      <span className="view-only" title="Your link lets you watch and move your own camera.">
        <Eye />
        View only
      </span>
    );
  }
  return (
    role && (
      <div className="session-actions">
        {button("Versions", <History />, loadVersions)}
        {button("Export", <Download />, loadExport)}
        {role === "owner" && button("Share", <Share2 />, loadShare, "button primary")}
        {shown && <shown.Dialog {...props} onClose={() => setShown(undefined)} />}
      </div>
    )
  );
}
