import type { Camera, ExportFormat, ExportSettings } from "../../sdk";

export interface Kind {
  label: string;
  about: string;
  formats: readonly [ExportFormat, ...ExportFormat[]];
  /** Of a frame, when the user has typed no other. */
  size: readonly [width: number, height: number];
}

export const KINDS = {
  still: {
    label: "Still",
    about: "One frame. PNG is sRGB; EXR is linear light, before tone mapping.",
    formats: ["png", "exr"],
    size: [1920, 1080],
  },
  movie: {
    label: "Movie",
    about: "MP4 plays everywhere. WebM can be transparent. GIF loops.",
    formats: ["mp4", "webm", "gif"],
    size: [1280, 720],
  },
  sequence: {
    label: "Sequence",
    about: "Numbered frames in a zip, for compositing.",
    formats: ["png-sequence", "exr-sequence"],
    size: [1280, 720],
  },
  flipbook: {
    label: "Flipbook",
    about: "Frames in a grid on one sheet, for a game engine. The size is that of one frame.",
    formats: ["png-flipbook", "exr-flipbook"],
    size: [256, 256],
  },
} as const satisfies Record<string, Kind>;

export function labelOf(format: ExportFormat): string {
  return format === "webm" ? "WebM" : format.replace(/-.*/, "").toUpperCase();
}

/** Such as "PNG sequence". */
export function describe(format: ExportFormat): string {
  return [labelOf(format), ...format.split("-").slice(1)].join(" ");
}

export function takesAlpha(format: ExportFormat): boolean {
  return format !== "mp4" && format !== "gif";
}

/** From the fields of the form, which has only those that suit the format. */
export function settingsIn(form: FormData, camera: Camera | undefined): ExportSettings {
  const number = (name: string) => (form.get(name) ? Number(form.get(name)) : undefined);
  const point = ({ x, y, z } = { x: 0, y: 0, z: 0 }) => [x, y, z];
  return {
    format: form.get("format") as ExportFormat,
    size: `${number("width")}x${number("height")}`,
    time: number("time"),
    duration: number("duration"),
    fps: number("fps"),
    take: String(form.get("take") ?? "") || undefined,
    alpha: form.has("alpha"),
    flipbook: form.has("columns") ? `${number("columns")}x${number("rows")}` : undefined,
    camera:
      camera && form.has("camera")
        ? {
            position: point(camera.position),
            lookAt: point(camera.lookAt),
            fieldOfView: camera.fieldOfViewDegrees,
            height: camera.orthographicHeight,
          }
        : undefined,
  };
}
