import { Store } from "../../app/shell/store";
import type { Device, Screen } from "../../sdk";
import { newId } from "../document/graphs";
import { NETWORKS, type NetworkName } from "./network";

/** One simulated device's settings. */
export interface Slot {
  readonly key: string;
  /** The id of a profile. */
  readonly device: string;
  /** By a quarter turn that takes the top edge to the left. */
  readonly isTurned: boolean;
  readonly network: NetworkName;
}

/** Each costs the server a render and an encode. */
export const MAX_SLOTS = 6;
const STORAGE_KEY = "embercast.devices";

/** The devices that stand side by side. The browser remembers them, for every session. */
export const bench = new Store<readonly Slot[]>(remembered());
bench.subscribe(() => localStorage.setItem(STORAGE_KEY, JSON.stringify(bench.get())));

function remembered(): Slot[] {
  try {
    const slots: Slot[] = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "");
    return slots.filter(({ network }) => Object.hasOwn(NETWORKS, network)).slice(0, MAX_SLOTS);
  } catch {
    return [newSlot("iphone-15")];
  }
}

export function newSlot(device: string): Slot {
  return { key: newId(), device, isTurned: false, network: "direct" };
}

export function changeSlot(key: string, change: Partial<Slot>): void {
  bench.set(bench.get().map((slot) => (slot.key === key ? { ...slot, ...change } : slot)));
}

export function removeSlot(key: string): void {
  bench.set(bench.get().filter((slot) => slot.key !== key));
}

/** A slot with its profile, and its screen as it is held. */
export interface Held {
  readonly slot: Slot;
  readonly device: Device;
  readonly screen: Required<Screen>;
}

/** Leaves out a slot whose profile this server does not have. */
export function hold(slots: readonly Slot[], devices: readonly Device[]): Held[] {
  return slots.flatMap((slot) => {
    const device = devices.find(({ id }) => id === slot.device);
    return device ? [{ slot, device, screen: screenOf(device, slot.isTurned) }] : [];
  });
}

function screenOf({ width, height, density, safeArea, landscapeSafeArea }: Device, isTurned: boolean) {
  return isTurned
    ? { width: height, height: width, density, safeArea: landscapeSafeArea }
    : { width, height, density, safeArea };
}
