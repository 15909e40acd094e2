// The page that a phone opens from the studio's code. It has no React and no font, to stay small.
import "../app/shell/theme.css";
import "../app/shell/controls.css";
import "./device.css";
import { Client, type ConnectionState, type Input } from "../sdk";
import { Player } from "../sdk/browser";
import { reportRegularly } from "./reports";
import { Sensors } from "./sensors";
import { part, runSheet } from "./sheet";
import { stayAwake } from "./stay-awake";

const STATES: Readonly<Record<Exclude<ConnectionState, "open">, string>> = {
  connecting: "Connecting",
  reconnecting: "No connection to the server. Trying again",
  gone: "This session is not here. It was deleted, or the link is incomplete.",
  unauthorized: "This link expired or was revoked. Scan a new code in the studio.",
  closed: "The connection was closed.",
};

const session = new Client({ url: location.origin }).connect(location.pathname.split("/")[2] ?? "");
const player = new Player(part("picture"), session, { controls: "touch" });
const send = (input: Input) => session.sendInput(input);
const sensors = new Sensors(send);

/** Says why the picture is missing or stale. */
function showActivity(): void {
  const { state, status } = session;
  const whileOpen = status?.problems[0]?.message ?? (player.picture ? "" : "Drawing the first frame");
  part("activity").textContent = state === "open" ? whileOpen : STATES[state];
}

session.on("state", showActivity);
session.on("status", showActivity);
// Whoever scans the code expects a tilt to work before any touch.
session.on("state", (state) => state === "open" && session.takeOver());
player.next("picture").then(showActivity);
runSheet(sensors, send);
void sensors.start();
void reportRegularly(session, player, sensors);
stayAwake((isHeld) => {
  part("sleep").hidden = isHeld;
});
