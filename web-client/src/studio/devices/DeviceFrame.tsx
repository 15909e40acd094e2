import type { CSSProperties, ReactNode } from "react";
import type { Device } from "../../sdk";
import type { Held } from "./bench";

/** The longer side of each kind, where a phone's is 1. True proportions would leave phones too small to use. */
const LENGTHS: Readonly<Record<Device["kind"], number>> = { phone: 1, tablet: 1.1, desktop: 1.5 };

/** A screen's size on the bench, in the bench's unit. */
export function benchSize({ device, screen: { width, height } }: Held) {
  const perPixel = LENGTHS[device.kind] / Math.max(width, height);
  return { width: width * perPixel, height: height * perPixel, perPixel };
}

/** A bezel around a screen, with its corners, its cut-out and, if wanted, its safe area. */
export function DeviceFrame(props: { held: Held; showsSafeArea: boolean; children: ReactNode }) {
  const { device, slot, screen } = props.held;
  const { width, height, safeArea } = screen;
  const size = benchSize(props.held);
  const style = { "--width": size.width, "--height": size.height, "--corner": device.cornerRadius * size.perPixel };
  const safe = `M${safeArea.left} ${safeArea.top}H${width - safeArea.right}V${height - safeArea.bottom}H${safeArea.left}Z`;
  return (
    <div className="device-frame" style={style as CSSProperties}>
      <div className="device-screen">
        {props.children}
        <svg viewBox={`0 0 ${width} ${height}`} preserveAspectRatio="none" aria-hidden="true">
          {props.showsSafeArea && (
            <g className="safe-area">
              <path d={`M0 0H${width}V${height}H0Z${safe}`} />
              <path d={safe} />
            </g>
          )}
          <g transform={slot.isTurned ? `translate(0 ${height}) rotate(-90)` : undefined}>
            <Cutout device={device} />
          </g>
        </svg>
      </div>
    </div>
  );
}

function Cutout({ device: { cutout } }: { device: Device }) {
  if (!cutout) {
    return null;
  }
  // A notch's upper corners lie beyond the screen.
  const beyond = cutout.top === 0 ? cutout.radius : 0;
  const { left, top, width, height, radius } = cutout;
  return <rect className="cutout" x={left} y={top - beyond} width={width} height={height + beyond} rx={radius} />;
}
