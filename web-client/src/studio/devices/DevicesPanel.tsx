import "./devices.css";
import { Flame, QrCode, SquareDashed } from "lucide-react";
import { type CSSProperties, useCallback, useMemo, useState } from "react";
import { useRole } from "../../app/session/use-role";
import { usePath } from "../../app/shell/navigation";
import { explain, server } from "../../app/shell/server";
import { Store, useStore } from "../../app/shell/store";
import { useList } from "../../app/shell/use-list";
import { TiltControl } from "../../device/tilt-control";
import type { Device, Input } from "../../sdk";
import { IconButton } from "../controls/IconButton";
import { Empty } from "../panels/Empty";
import { useStudio } from "../state/studio";
import { Budgets, HeatLegend } from "./Budgets";
import { bench, type Held, hold, MAX_SLOTS, newSlot } from "./bench";
import { ConnectedDevices, useConnectedDevices } from "./ConnectedDevices";
import { benchSize } from "./DeviceFrame";
import { PairingDialog } from "./PairingDialog";
import { SimulatedDevice } from "./SimulatedDevice";
import { useCosts } from "./use-costs";

const KINDS = { phone: "Phones", tablet: "Tablets", desktop: "Desktops" };
const UPRIGHT: Input = { orientation: [0, 0, 0, 1], acceleration: [0, 0, 0] };

/** Simulated devices side by side, their budgets, and the way to real ones. */
export function DevicesPanel() {
  const { isReadOnly } = useStudio();
  const sessionId = usePath().split("/")[2] ?? "";
  const role = useRole(sessionId);
  const profiles = useList(useCallback(() => server.listDevices(), []));
  const slots = useStore(bench);
  const devices = useMemo(() => hold(slots, profiles.items ?? []), [slots, profiles.items]);
  const [motion] = useState(() => new Store(UPRIGHT));
  const [pickedKey, setPickedKey] = useState<string>();
  const inHand = devices.find(({ slot }) => slot.key === pickedKey) ?? devices[0];
  const [showsSafeArea, setShowsSafeArea] = useState(true);
  const [showsHeat, setShowsHeat] = useState(false);
  const [isPairing, setIsPairing] = useState(false);
  const costs = useCosts(devices, showsHeat);
  const connected = useConnectedDevices(sessionId);

  return (
    <div className="devices">
      <div className="devices-bar">
        <DevicePicker profiles={profiles.items ?? []} devices={devices} />
        <IconButton
          icon={SquareDashed}
          label="Safe areas"
          aria-pressed={showsSafeArea}
          onClick={() => setShowsSafeArea(!showsSafeArea)}
        />
        <IconButton icon={Flame} label="Overdraw" aria-pressed={showsHeat} onClick={() => setShowsHeat(!showsHeat)} />
        {showsHeat && <HeatLegend />}
        <button
          type="button"
          className="button"
          disabled={role !== "owner"}
          title={role === "owner" ? undefined : "Only the session's owner makes links"}
          onClick={() => setIsPairing(true)}
        >
          <QrCode />
          Connect a phone
        </button>
      </div>
      {profiles.error !== undefined && (
        <p className="fault" role="alert">
          {explain(profiles.error).join("\n")}
        </p>
      )}
      <div className="bench" style={proportions(devices)}>
        {devices.map((held) => (
          <SimulatedDevice
            key={held.slot.key}
            {...{ sessionId, held, motion, showsSafeArea }}
            isInHand={held === inHand}
            onPickUp={() => setPickedKey(held.slot.key)}
            heatMap={showsHeat ? costs.get(held.slot.key)?.heatMap : undefined}
          />
        ))}
        {profiles.items && devices.length === 0 && (
          <Empty title="No simulated devices">Add one to see the effect on its screen.</Empty>
        )}
      </div>
      {devices.length > 0 && (
        <div className="devices-foot">
          {!isReadOnly && <Tilt motion={motion} />}
          <div>
            <Budgets devices={devices} costs={costs} />
            <small>Budgets are guidance, not measurements of these devices.</small>
            {!isReadOnly && <small>The mouse is a finger. With Shift it is two, which pinch and twist.</small>}
          </div>
        </div>
      )}
      {connected.length > 0 && (
        <div className="devices-foot">
          <ConnectedDevices devices={connected} />
        </div>
      )}
      {isPairing && <PairingDialog sessionId={sessionId} connected={connected} onClose={() => setIsPairing(false)} />}
    </div>
  );
}

/** What the style sheet needs to fit the devices in one row. */
function proportions(devices: readonly Held[]): CSSProperties {
  const sizes = devices.map(benchSize);
  return {
    "--count": sizes.length,
    "--widths": sizes.reduce((sum, { width }) => sum + width, 0),
    "--tallest": Math.max(0, ...sizes.map(({ height }) => height)),
  } as CSSProperties;
}

function DevicePicker({ profiles, devices }: { profiles: readonly Device[]; devices: readonly Held[] }) {
  const isFull = devices.length >= MAX_SLOTS;
  const add = (id: string) => bench.set([...devices.map(({ slot }) => slot), newSlot(id)]);
  return (
    <select aria-label="Add a device" value="" disabled={isFull} onChange={({ target }) => add(target.value)}>
      <option value="" hidden>
        {isFull ? `At most ${MAX_SLOTS} devices` : "Add a device"}
      </option>
      {Object.entries(KINDS).map(([kind, label]) => (
        <optgroup key={kind} label={label}>
          {profiles
            .filter((it) => it.kind === kind)
            .map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
        </optgroup>
      ))}
    </select>
  );
}

function Tilt({ motion }: { motion: Store<Input> }) {
  const [control] = useState(() => new TiltControl((input) => motion.set({ ...motion.get(), ...input })));
  const mount = useCallback((parent: HTMLElement | null) => parent?.append(control.element), [control]);
  return <section ref={mount} aria-label="Tilt" />;
}
