import "./tables.css";
import { useEffect, useState } from "react";
import { server } from "../../app/shell/server";
import type { ConnectedDevice } from "../../sdk";

const INTERVAL_MILLISECONDS = 1000;
const COLUMNS = ["Connected", "Screen", "Frame rate", "Decoding", "Latency", "Codec", "Sensors"];

export function useConnectedDevices(sessionId: string): readonly ConnectedDevice[] {
  const [devices, setDevices] = useState<readonly ConnectedDevice[]>([]);
  useEffect(() => {
    let isAsking = false;
    const timer = setInterval(async () => {
      if (!isAsking && !document.hidden) {
        isAsking = true;
        // The top bar says what is wrong with the connection.
        setDevices(await server.listConnectedDevices(sessionId).catch(() => []));
        isAsking = false;
      }
    }, INTERVAL_MILLISECONDS);
    return () => clearInterval(timer);
  }, [sessionId]);
  return devices;
}

/** The real devices that show this session, with the figures that they measure themselves. */
export function ConnectedDevices({ devices }: { devices: readonly ConnectedDevice[] }) {
  return (
    <table className="device-table" aria-label="Connected devices">
      <thead>
        <tr>
          {COLUMNS.map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {devices.map((device) => (
          <tr key={device.id}>
            <th scope="row" title={device.name}>
              {device.name}
            </th>
            <td>
              {device.width}×{device.height}
            </td>
            {device.framesPerSecond > 0 ? (
              <>
                <td>{Math.round(device.framesPerSecond)} fps</td>
                <td>{device.decodeMilliseconds.toFixed(1)} ms</td>
                <td>{Math.round(device.latencyMilliseconds)} ms</td>
              </>
            ) : (
              <td colSpan={3} className="muted">
                The picture stands still
              </td>
            )}
            <td>{device.codec}</td>
            <td>{device.motion ? "On" : "Off"}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
