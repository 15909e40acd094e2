import type { Input } from "../sdk";
import type { SensorState, Sensors } from "./sensors";
import { TiltControl } from "./tilt-control";

const BY_HAND = "Touch works, and you can tilt with these controls.";
const ADVICE: Readonly<Record<SensorState, string>> = {
  waiting: "Waiting for the motion sensors.",
  on: "The motion sensors are on.",
  needsTap: "To tilt the effect with this device, allow motion.",
  refused: `Motion access was refused. Allow it in the browser's settings, or restart the browser. ${BY_HAND}`,
  insecure: `Browsers give motion sensors only to HTTPS pages. ${BY_HAND}`,
  missing: `No motion sensor answers: there is none, or the browser blocks it. ${BY_HAND}`,
};

/** An element of device.html. */
export function part(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

/** The card over the picture. It opens by itself when the sensors need the user. */
export function runSheet(sensors: Sensors, send: (input: Input) => void): void {
  const setOpen = (isOpen: boolean) => {
    part("sheet").hidden = !isOpen;
    part("menu").ariaExpanded = String(isOpen);
  };
  const show = (state: SensorState) => {
    const needsUser = state !== "on" && state !== "waiting";
    part("sensors").textContent = ADVICE[state];
    part("allow").hidden = state !== "needsTap";
    part("recentre").hidden = state !== "on";
    part("tilt").hidden = !needsUser;
    setOpen(needsUser);
  };
  show(sensors.state);
  sensors.on("state", show);
  part("tilt").append(new TiltControl(send).element);
  part("menu").onclick = () => setOpen(Boolean(part("sheet").hidden));
  part("hide").onclick = () => setOpen(false);
  part("allow").onclick = () => sensors.start();
  part("recentre").onclick = () => sensors.recentre();
  offerFullScreen();
}

/** Browsers go full screen only on a tap, so the first on the picture asks. */
function offerFullScreen(): void {
  const enter = () => document.documentElement.requestFullscreen({ navigationUI: "hide" }).catch(() => undefined);
  const offer = () => {
    part("full-screen").hidden = document.fullscreenElement !== null;
  };
  if (document.fullscreenEnabled) {
    offer();
    document.addEventListener("fullscreenchange", offer);
    part("full-screen").onclick = enter;
    part("picture").addEventListener("touchend", enter, { once: true });
  }
}
