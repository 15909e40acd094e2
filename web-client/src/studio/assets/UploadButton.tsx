import { type LucideIcon, Upload } from "lucide-react";
import { type ChangeEvent, useRef, useState } from "react";
import { useStudio } from "../state/studio";
import { type Use, upload } from "./uploading";

type Props = Use & { label: string; hasText?: boolean; icon?: LucideIcon };

export function UploadButton({ label, hasText, icon: Icon = Upload, ...use }: Props) {
  const studio = useStudio();
  const input = useRef<HTMLInputElement>(null);
  const [isBusy, setBusy] = useState(false);
  const take = async ({ target }: ChangeEvent<HTMLInputElement>) => {
    const files = [...(target.files ?? [])];
    target.value = "";
    if (files.length > 0) {
      setBusy(true);
      await upload(studio, files, use);
      setBusy(false);
    }
  };
  return (
    <>
      <button
        type="button"
        className="button"
        aria-label={label}
        title={label}
        disabled={isBusy}
        onClick={() => input.current?.click()}
      >
        {isBusy ? <span className="spinner" /> : <Icon />}
        {hasText && label}
      </button>
      <input ref={input} type="file" multiple hidden onChange={take} />
    </>
  );
}
