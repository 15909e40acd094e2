import { useStudio } from "../state/studio";
import { Empty, Waiting } from "./Empty";
import { useInsight } from "./use-insight";

/** How long each pass of a frame takes on the server. */
export function TimingPanel() {
  const { player, session } = useStudio();
  const passes = useInsight({ passes: true })?.passes;
  if (!passes || passes.length < 2) {
    const isStill = passes && !session.status?.clock?.seeking;
    return isStill ? <Empty title="No frames to time">Passes are timed while the picture moves.</Empty> : <Waiting />;
  }
  const rows = [...passes, { name: "Encoding", milliseconds: player.get()?.picture?.stages?.encodeMilliseconds ?? 0 }];
  const total = rows.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  return (
    <table className="timing" aria-label="Time per pass">
      <tbody>
        {[...rows, { name: "Total", milliseconds: total }].map(({ name, milliseconds }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td className="bar">
              {name !== "Total" && <span style={{ width: `${(100 * milliseconds) / total}%` }} />}
            </td>
            <td>{milliseconds.toFixed(1)} ms</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
