export interface Size {
  width: number;
  height: number;
}

const GPU_PIXELS = 2560 * 1440;
const SOFTWARE_PIXELS = 1280 * 720;
/** Beyond this the eye gains nothing from video, and a phone pays for it in bandwidth. */
const MAX_PIXEL_RATIO = 2;
/** What hardware H.264 encoders and decoders commonly take. */
const MAX_SIDE_PIXELS = 4096;
const MIN_SIDE_PIXELS = 16;

/** The pixels to ask for: those of the element, scaled down in proportion to what the renderer can keep up with. */
export function viewSize(cssSize: Size, devicePixelRatio: number, softwareRenderer: boolean): Size {
  const { width, height } = cssSize;
  if (width < 1 || height < 1) {
    return { width: 0, height: 0 };
  }
  const scale = Math.min(
    devicePixelRatio,
    MAX_PIXEL_RATIO,
    Math.sqrt((softwareRenderer ? SOFTWARE_PIXELS : GPU_PIXELS) / (width * height)),
    MAX_SIDE_PIXELS / Math.max(width, height),
  );
  const scaled = (cssPixels: number) => Math.max(MIN_SIDE_PIXELS, Math.round(cssPixels * scale));
  return { width: scaled(width), height: scaled(height) };
}
