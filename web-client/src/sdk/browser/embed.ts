// Defines <embercast-player>. The server also gives this as one script, /embercast-player.js.
import { PlayerElement } from "./player-element";

declare global {
  interface HTMLElementTagNameMap {
    "embercast-player": PlayerElement;
  }
}

// A page may load the script from two servers, and a page's server may import it.
if (globalThis.customElements && !customElements.get("embercast-player")) {
  customElements.define("embercast-player", PlayerElement);
}
