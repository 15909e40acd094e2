import { RotateCcwSquare, RotateCwSquare, X } from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { Readout } from "../../app/session/Readout";
import { useOnEvent } from "../../app/session/use-on-event";
import { type Store, useStore } from "../../app/shell/store";
import { Client, type Input, type LiveSession } from "../../sdk";
import { Player } from "../../sdk/browser";
import { IconButton } from "../controls/IconButton";
import { Fingers } from "../picture/Fingers";
import { useStudio } from "../state/studio";
import { changeSlot, type Held, removeSlot } from "./bench";
import { DeviceFrame } from "./DeviceFrame";
import { NETWORKS, type NetworkName, socketsOver } from "./network";

interface Props {
  sessionId: string;
  held: Held;
  /** What the tilt control has set. */
  motion: Store<Input>;
  /** Whether the tilt control makes this one the device that feeds the effect. */
  isInHand: boolean;
  /** It was touched or rotated. */
  onPickUp(): void;
  showsSafeArea: boolean;
  /** A data URL. */
  heatMap: string | undefined;
}

/** A viewer of its own, with its own connection, in a device's frame. */
export function SimulatedDevice({ sessionId, held, motion, isInHand, onPickUp, showsSafeArea, heatMap }: Props) {
  const { slot, device, screen } = held;
  const { isReadOnly } = useStudio();
  const container = useRef<HTMLDivElement>(null);
  const [{ session, player }, setLive] = useState<{ session?: LiveSession; player?: Player }>({});
  const isShowing = useOnEvent(player, "picture", () => player?.picture !== undefined);
  const currentNetwork = useEffectEvent(() => NETWORKS[slot.network]);
  const currentScreen = useEffectEvent(() => screen);
  const sensed = useStore(motion);

  useEffect(() => {
    const client = new Client({ url: location.origin, WebSocket: socketsOver(() => currentNetwork()) });
    const session = client.connect(sessionId);
    const options = { controls: isReadOnly ? "none" : "touch", screen: () => currentScreen() } as const;
    const player = new Player(container.current as HTMLElement, session, options);
    setLive({ session, player });
    return () => {
      player.close();
      session.close();
    };
  }, [sessionId, isReadOnly]);

  useEffect(() => {
    if (!isReadOnly) {
      session?.sendInput({ screen, ...sensed });
    }
  }, [session, isReadOnly, screen, sensed]);

  useEffect(() => motion.subscribe(() => isInHand && session?.takeOver()), [motion, isInHand, session]);

  const rotate = () => {
    changeSlot(slot.key, { isTurned: !slot.isTurned });
    onPickUp();
    if (!isReadOnly) {
      session?.takeOver();
    }
  };

  // A picture as small as the frame would never fill a slow link.
  useEffect(() => player?.streamAs(slot.network === "direct" ? undefined : screen), [player, slot.network, screen]);

  return (
    <figure className="simulated" aria-label={device.name}>
      <figcaption>
        <strong title={`${screen.width}×${screen.height} pixels, density ${device.density}, ${device.refreshRate} Hz`}>
          {device.name}
        </strong>
        <IconButton icon={X} label="Remove" onClick={() => removeSlot(slot.key)} />
      </figcaption>
      <DeviceFrame held={held} showsSafeArea={showsSafeArea}>
        <div ref={container} className="device-picture" onPointerDown={onPickUp} />
        {heatMap && <img src={heatMap} alt="Overdraw heat map" />}
        {!isShowing && <span className="spinner" />}
        {player && <Fingers player={player} />}
      </DeviceFrame>
      <div className="simulated-tools">
        <IconButton icon={slot.isTurned ? RotateCwSquare : RotateCcwSquare} label="Rotate" onClick={rotate} />
        <select
          aria-label="Network"
          title="The network between this device and the server"
          value={slot.network}
          onChange={({ target }) => changeSlot(slot.key, { network: target.value as NetworkName })}
        >
          {Object.entries(NETWORKS).map(([name, { label }]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
      </div>
      {player && <Readout player={player} />}
    </figure>
  );
}
