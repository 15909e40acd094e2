import { UserRound } from "lucide-react";
import { useStore } from "../../app/shell/store";
import type { Presence } from "../../sdk";
import { TextField } from "../controls/TextField";
import { useStudio } from "../state/studio";
import { MAX_NAME_LENGTH, ownName, peerColor, peerName, usePeers, useSharedPresence } from "./peers";

const MAX_SHOWN = 5;

/** Who else is in the studio. A click goes to what they have selected. */
export function People() {
  const studio = useStudio();
  const peers = usePeers();
  const name = useStore(ownName);
  useSharedPresence();
  const follow = ({ subgraph, selection }: Presence) => {
    if (subgraph !== studio.subgraph.get()) {
      studio.open(subgraph);
    }
    studio.canvas?.show(selection);
  };
  return (
    <div className="people">
      {peers.slice(0, MAX_SHOWN).map(([id, presence]) => (
        <button
          key={id}
          type="button"
          className="avatar"
          style={{ background: peerColor(id) }}
          aria-label={`Go to ${peerName(id, presence)}`}
          title={peerName(id, presence)}
          onClick={() => follow(presence)}
        >
          {[...peerName(id, presence)][0]}
        </button>
      ))}
      {peers.length > MAX_SHOWN && <span className="avatar own">+{peers.length - MAX_SHOWN}</span>}
      <button
        type="button"
        className="avatar own"
        popoverTarget="own-name"
        aria-label="Set your name"
        title={name || "You"}
      >
        {[...name][0] ?? <UserRound />}
      </button>
      <div id="own-name" popover="auto" className="ask">
        <span>Your name, as the others see it</span>
        <TextField
          aria-label="Your name"
          maxLength={MAX_NAME_LENGTH}
          value={name}
          onCommit={(typed) => ownName.set(typed.trim())}
        />
      </div>
    </div>
  );
}
