import type { Size } from "./view-size";

/** A canvas on a GPU takes a video frame in a fraction of this. */
const SLOW_MILLISECONDS_PER_MEGAPIXEL = 3;
const SLOW_FRAMES_TO_SWITCH = 10;
/** Beyond these a frame is drawn after all, so that copies which never end cannot freeze the picture. */
const MAX_COPIES_UNDER_WAY = 2;

/**
 * Puts pictures on a canvas, unscaled, so that its edge cuts off whatever padding the codec needed. Without a GPU,
 * Chromium converts a video frame twice as fast when it copies it as when it draws it, so slow drawing gives way to that.
 */
export class Painter {
  readonly #canvas: HTMLCanvasElement;
  readonly #context: CanvasRenderingContext2D | null;
  #slowInARow = 0;
  #canCopy = true;
  #copiesUnderWay = 0;
  #sparePixels: ImageData | undefined;
  #given = 0;
  #painted = 0;

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
    this.#context = canvas.getContext("2d", { alpha: false });
  }

  /** The image need not outlast the call. `onPainted` is not called if a later picture gets there first. */
  paint(image: CanvasImageSource, size: Size, onPainted: () => void): void {
    const number = ++this.#given;
    const put = (draw: () => void) => {
      if (number > this.#painted) {
        this.#painted = number;
        this.#fit(size);
        draw();
        onPainted();
      }
    };
    const isVideo = typeof VideoFrame === "function" && image instanceof VideoFrame;
    const mayCopy = this.#canCopy && this.#copiesUnderWay < MAX_COPIES_UNDER_WAY;
    if (isVideo && mayCopy && this.#slowInARow >= SLOW_FRAMES_TO_SWITCH) {
      void this.#copy(image.clone(), put);
      return;
    }
    put(() => {
      const startedAt = performance.now();
      this.#context?.drawImage(image, 0, 0);
      const perMegapixel = (1e6 * (performance.now() - startedAt)) / (size.width * size.height);
      if (isVideo) {
        this.#slowInARow = perMegapixel > SLOW_MILLISECONDS_PER_MEGAPIXEL ? this.#slowInARow + 1 : 0;
      }
    });
  }

  async #copy(frame: VideoFrame, put: (draw: () => void) => void): Promise<void> {
    const { width, height } = frame.visibleRect ?? { width: frame.codedWidth, height: frame.codedHeight };
    const spare = this.#sparePixels;
    const pixels = spare?.width === width && spare.height === height ? spare : new ImageData(width, height);
    this.#sparePixels = undefined;
    this.#copiesUnderWay++;
    try {
      // A browser that does not know the option copies the frame's own planes.
      const planes = await frame.copyTo(pixels.data, { format: "RGBA" }).catch(() => []);
      this.#canCopy = planes.length === 1;
      put(() => (this.#canCopy ? this.#context?.putImageData(pixels, 0, 0) : this.#context?.drawImage(frame, 0, 0)));
      this.#sparePixels = pixels;
    } finally {
      this.#copiesUnderWay--;
      frame.close();
    }
  }

  #fit({ width, height }: Size): void {
    if (this.#canvas.width !== width || this.#canvas.height !== height) {
      this.#canvas.width = width;
      this.#canvas.height = height;
    }
  }
}
