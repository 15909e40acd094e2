import { type Camera, Codec, type Picture } from "../../generated/embercast/v1/picture_pb";
import type { Point } from "../effect";
import { Emitter } from "../emitter";
import type { ReceivedFrame } from "../frame-receiver";
import type { Screen } from "../input";
import type { LiveSession } from "../live-session";
import { attachCameraControls } from "./camera-controls";
import { Decoders } from "./decoders";
import { Painter } from "./painter";
import { watchForStall } from "./stall-watch";
import { type FrameTiming, type StreamFigures, StreamMeter } from "./stream-meter";
import { TouchInput, type TouchOptions } from "./touch-input";
import { type Size, viewSize } from "./view-size";

export interface PlayerEvents {
  /** A picture was put on the canvas. */
  picture: Picture;
  camera: Camera | undefined;
  controls: Controls;
  /** The fingers that this player has just sent. */
  touches: readonly Point[];
}

/** What pointers on the picture do: move this viewer's camera, touch the effect, or nothing. */
export type Controls = "camera" | "touch" | "none";

export interface PlayerOptions extends TouchOptions {
  /** `camera` by default. */
  controls?: Controls;
}

const LABELS: Readonly<Record<Controls, string>> = {
  camera: "Live picture. Arrow keys orbit, and pan with Shift. Plus and minus zoom. Home resets the camera.",
  touch: "Live picture. It answers to touch and to the mouse.",
  none: "Live picture.",
};

/** Each new size costs the server new targets, a new encoder and a keyframe, so a resize is let come to rest. */
const RESIZE_REST_MILLISECONDS = 120;

/** Shows a live session on a canvas that fills the container, and lets the user move the camera or touch. */
export class Player extends Emitter<PlayerEvents> {
  readonly canvas = createCanvas();
  readonly #painter = new Painter(this.canvas);
  readonly #session: LiveSession;
  readonly #decoders = new Decoders({
    show: (...decoded) => this.#show(...decoded),
    requestKeyframe: () => this.#session.requestKeyframe(),
    onCodecs: () => this.#sendView(),
  });
  readonly #meter = new StreamMeter();
  readonly #lifetime = new AbortController();
  readonly #options: PlayerOptions;
  #controls: Controls = "none";
  #controlsLifetime = new AbortController();
  #size: Size = { width: 0, height: 0 };
  #resizeTimer: ReturnType<typeof setTimeout> | undefined;
  #camera: Camera | undefined;
  #streamedScreen: Screen | undefined;
  #picture: Picture | undefined;
  #videoCodec: Codec | undefined;
  #hasSettled = false;
  #wasSoftware = true;
  #framesShown = 0;

  constructor(container: HTMLElement, session: LiveSession, options: PlayerOptions = {}) {
    super();
    this.#session = session;
    this.#options = options;
    container.append(this.canvas);
    this.#listen();
    this.setControls(options.controls ?? "camera");
    this.#watchPixelRatio();
    this.#resize();
  }

  /** The picture on the canvas. */
  get picture(): Picture | undefined {
    return this.#picture;
  }

  /** The codec of the video, also while a lossless picture stands in its place. */
  get codec(): Codec {
    return this.#videoCodec ?? this.#decoders.codecs(true)[0] ?? Codec.JPEG;
  }

  /** The last video frames that were shown, oldest first. */
  get timings(): readonly FrameTiming[] {
    return this.#meter.frames;
  }

  /** This viewer's own camera, or undefined while it looks through the effect's. */
  get camera(): Camera | undefined {
    return this.#camera;
  }

  setCamera(camera: Camera | undefined): void {
    this.#camera = camera;
    this.#sendView();
    this.emit("camera", camera);
  }

  get controls(): Controls {
    return this.#controls;
  }

  setControls(controls: Controls): void {
    this.#controls = controls;
    this.#controlsLifetime.abort();
    this.#controlsLifetime = new AbortController();
    const { signal } = this.#controlsLifetime;
    this.canvas.setAttribute("aria-label", LABELS[controls]);
    this.canvas.style.touchAction = controls === "none" ? "auto" : "none";
    if (controls === "camera") {
      const rig = { move: this.#moveCamera.bind(this), reset: () => this.setCamera(undefined) };
      attachCameraControls(this.canvas, rig, signal);
    } else if (controls === "touch") {
      const input = new TouchInput(this.canvas, this.#session, this.#options);
      input.on("touches", (touches) => this.emit("touches", touches));
      signal.addEventListener("abort", () => input.close());
    }
    this.emit("controls", controls);
  }

  /** Asks for the pixels that a player filling this screen would. Undefined goes back to the canvas's own. */
  streamAs(screen: Screen | undefined): void {
    this.#streamedScreen = screen;
    this.#resize();
  }

  /** Figures for the last two seconds, or undefined while the picture stands still. */
  measure(): StreamFigures | undefined {
    return this.#meter.read(performance.now());
  }

  /** Stops the frames and removes the canvas. The session stays open. */
  close(): void {
    this.#lifetime.abort();
    this.#controlsLifetime.abort();
    clearTimeout(this.#resizeTimer);
    this.#decoders.close();
    this.#session.setView({ width: 0, height: 0 });
    this.canvas.remove();
  }

  #listen(): void {
    const { signal } = this.#lifetime;
    const observer = new ResizeObserver(() => {
      clearTimeout(this.#resizeTimer);
      this.#resizeTimer = setTimeout(() => this.#resize(), RESIZE_REST_MILLISECONDS);
    });
    observer.observe(this.canvas);
    signal.addEventListener("abort", () => observer.disconnect());
    signal.addEventListener(
      "abort",
      this.#session.on("frame", (frame) => this.#decoders.decode(frame)),
    );
    // The status says whether the renderer is software, which limits the size and the codecs.
    signal.addEventListener(
      "abort",
      this.#session.on("status", () => this.#resize()),
    );
    document.addEventListener("visibilitychange", () => this.#resize(), { signal });
    const stream = {
      isFrameDue: () => this.#size.width > 0 && !this.#hasSettled && this.#session.state === "open",
      receivedAt: () => this.#session.frameReceivedAt,
      restart: () => this.#session.requestKeyframe(),
    };
    watchForStall(stream, signal);
  }

  #moveCamera(move: (camera: Camera) => Camera): void {
    const start = this.#camera ?? this.#picture?.camera;
    if (start) {
      this.setCamera(move(start));
    }
  }

  /** A window that moves to another screen changes its ratio and keeps its size. */
  #watchPixelRatio(): void {
    const onChange = () => {
      this.#resize();
      this.#watchPixelRatio();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener("change", onChange, { once: true, signal: this.#lifetime.signal });
  }

  #resize(): void {
    const screen = this.#streamedScreen;
    const ratio = screen ? (screen.density ?? 1) : devicePixelRatio;
    const cssSize = screen
      ? { width: screen.width / ratio, height: screen.height / ratio }
      : { width: this.canvas.clientWidth, height: this.canvas.clientHeight };
    const size = document.hidden ? { width: 0, height: 0 } : viewSize(cssSize, ratio, this.#isSoftware);
    if (
      size.width !== this.#size.width ||
      size.height !== this.#size.height ||
      this.#wasSoftware !== this.#isSoftware
    ) {
      this.#wasSoftware = this.#isSoftware;
      this.#size = size;
      this.#sendView();
    }
  }

  #sendView(): void {
    this.#hasSettled = false;
    this.#session.setView({ ...this.#size, codecs: this.#decoders.codecs(this.#isSoftware), camera: this.#camera });
  }

  /** As it must be taken to be until a worker has started. */
  get #isSoftware(): boolean {
    return this.#session.status?.renderer?.software ?? true;
  }

  /** Draws at once: waiting for an animation frame would add up to a frame of latency. */
  #show(image: CanvasImageSource, { picture }: ReceivedFrame, decodeMilliseconds: number): void {
    const decodedAt = performance.now();
    this.#painter.paint(image, picture, () => this.#noteShown(picture, decodeMilliseconds, decodedAt));
  }

  #noteShown(picture: Picture, decodeMilliseconds: number, decodedAt: number): void {
    const { canvas } = this;
    canvas.dataset.frames = String(++this.#framesShown);
    canvas.dataset.revision = String(picture.revision);
    this.#picture = picture;
    this.#hasSettled = picture.codec === Codec.PNG;
    if (!this.#hasSettled) {
      this.#videoCodec = picture.codec;
      this.#time(picture, decodeMilliseconds, decodedAt);
    }
    this.emit("picture", picture);
  }

  #time({ stages, data }: Picture, decode: number, decodedAt: number): void {
    const shownAt = performance.now();
    const milliseconds = {
      wait: stages?.waitMilliseconds ?? 0,
      apply: stages?.applyMilliseconds ?? 0,
      step: stages?.stepMilliseconds ?? 0,
      draw: stages?.drawMilliseconds ?? 0,
      readBack: stages?.readBackMilliseconds ?? 0,
      encode: stages?.encodeMilliseconds ?? 0,
      hold: stages?.holdMilliseconds ?? 0,
      roundTrip: this.#session.roundTripMilliseconds,
      transfer: stages?.transferMilliseconds ?? 0,
      decode,
      display: shownAt - decodedAt,
    };
    this.#meter.record({ shownAt, bytes: data.length, renderScale: stages?.renderScale || 1, milliseconds });
    if (!document.hidden) {
      requestAnimationFrame(() => {
        milliseconds.display = performance.now() - decodedAt;
      });
    }
  }
}

function createCanvas(): HTMLCanvasElement {
  const canvas = document.createElement("canvas");
  canvas.tabIndex = 0;
  canvas.dataset.frames = "0";
  canvas.setAttribute("role", "application");
  // With size containment the number of pixels never feeds back into the layout that it is derived from.
  canvas.style.cssText = "display: block; width: 100%; height: 100%; contain: size; object-fit: cover";
  return canvas;
}
