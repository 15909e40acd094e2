import { Client } from "../client";
import type { ConnectionState } from "../connection";
import { type LinkAddress, readLink } from "../link-address";
import type { LiveSession } from "../live-session";
import { type Controls, Player } from "./player";

const STYLE = `
  :host { display: block; position: relative; aspect-ratio: 16 / 9; overflow: hidden; background: #000; user-select: none }
  :host([hidden]), [hidden] { display: none }
  div { position: absolute; inset: 0 }
  canvas { outline-offset: -2px }
  p {
    position: absolute; inset: 0; place-content: center; margin: 0; padding: 24px; background: #000a; color: #e8e9ec;
    font: 14px/1.4 system-ui, sans-serif; text-align: center; pointer-events: none;
  }`;

const MESSAGES: Readonly<Record<ConnectionState, string>> = {
  connecting: "Connecting",
  open: "Drawing the first frame",
  reconnecting: "No connection to the server. Trying again",
  gone: "This session is not here. It was deleted, or the link is incomplete.",
  unauthorized: "This link has ended, or is incomplete.",
  closed: "",
};

/** A browser does not tell a page that another origin turned it away. */
const NEVER_REACHED = "The server cannot be reached, or was not started with --allow-origin for this page.";

/** Absent in Node, where a page's server may import this module all the same. */
const Element = globalThis.HTMLElement ?? Object;

/**
 * `<embercast-player src="LINK" controls="touch">` shows a session, for as long as it is in a page. It dispatches
 * `statechange`, and `notice` with a problem as its `detail`.
 */
export class PlayerElement extends Element {
  static readonly observedAttributes = ["src", "controls"];

  readonly #screen = document.createElement("div");
  readonly #message = document.createElement("p");
  /** Out of sight the picture has no size, so the server draws nothing for it. */
  readonly #sight = new IntersectionObserver((entries) => {
    this.#screen.hidden = !entries.at(-1)?.isIntersecting;
  });
  #live: { link: LinkAddress; session: LiveSession; player: Player } | undefined;
  #isInPage = false;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    // A sheet that is made by a script needs no exception in the page's content security policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    root.adoptedStyleSheets = [sheet];
    this.#message.part.add("message");
    this.#message.setAttribute("role", "status");
    root.append(this.#screen, this.#message);
  }

  get src(): string {
    return this.getAttribute("src") ?? "";
  }

  set src(link: string) {
    this.setAttribute("src", link);
  }

  /** A new one for each `src`. Undefined outside a page. */
  get session(): LiveSession | undefined {
    return this.#live?.session;
  }

  get player(): Player | undefined {
    return this.#live?.player;
  }

  connectedCallback(): void {
    this.#isInPage = true;
    this.#sight.observe(this);
    this.#start();
  }

  disconnectedCallback(): void {
    this.#isInPage = false;
    this.#sight.disconnect();
    this.#stop();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before !== now && name === "controls") {
      this.#live?.player.setControls(this.#controlsFor(this.#live.link));
    } else if (before !== now && this.#isInPage) {
      this.#stop();
      this.#start();
    }
  }

  #controlsFor(link: LinkAddress): Controls {
    const wanted = (["camera", "touch", "none"] as const).find((it) => it === this.getAttribute("controls"));
    return wanted ?? (link.isForDevice ? "touch" : "camera");
  }

  #start(): void {
    this.dataset.frames = "0";
    try {
      this.#say("");
      if (this.src) {
        this.#join(readLink(this.src, document.baseURI));
      }
    } catch (error) {
      this.#say((error as Error).message);
    }
  }

  #join(link: LinkAddress): void {
    const session = new Client(link).connect(link.sessionId);
    const player = new Player(this.#screen, session, { controls: this.#controlsFor(link) });
    this.#live = { link, session, player };
    const explain = () => this.#say(messageFor(session, player));
    player.on("picture", () => {
      this.dataset.frames = player.canvas.dataset.frames;
      explain();
    });
    session.on("status", explain);
    session.on("notice", (detail) => this.dispatchEvent(new CustomEvent("notice", { detail })));
    session.on("state", (state) => this.#showState(state, explain));
    this.#showState(session.state, explain);
  }

  #showState(state: ConnectionState, explain: () => void): void {
    this.dataset.state = state;
    explain();
    this.dispatchEvent(new Event("statechange"));
  }

  #stop(): void {
    const live = this.#live;
    this.#live = undefined;
    live?.player.close();
    live?.session.close();
  }

  #say(text: string): void {
    if (this.#message.textContent !== text) {
      this.#message.textContent = text;
    }
    this.#message.hidden = !text;
  }
}

function messageFor(session: LiveSession, player: Player): string {
  if (session.state === "open") {
    return player.picture ? "" : (session.status?.problems[0]?.message ?? MESSAGES.open);
  }
  return session.state === "reconnecting" && !session.effect ? NEVER_REACHED : MESSAGES[session.state];
}
