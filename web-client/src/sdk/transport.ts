import type { MessageInitShape } from "@bufbuild/protobuf";
import type { TransportSchema } from "../generated/embercast/v1/status_pb";
import { Emitter } from "./emitter";

export type Command = MessageInitShape<typeof TransportSchema>;

/** The controls of a session's clock, which everyone in it shares. They do nothing without a connection. */
export abstract class Transport<Events> extends Emitter<Events> {
  play(): void {
    this.command({ playing: true });
  }

  pause(): void {
    this.command({ playing: false });
  }

  seek(seconds: number): void {
    this.command({ seekSeconds: seconds });
  }

  /** Effect seconds for each real second. */
  setRate(rate: number): void {
    this.command({ rate });
  }

  /** Has the clock go back to 0 when it plays to this time. Zero means never. */
  setLoop(seconds: number): void {
    this.command({ loopSeconds: seconds });
  }

  /** Plays from 0 with an empty input log, and logs parameter changes too. `saveTake` keeps the recording. */
  record(): void {
    this.command({ record: true });
  }

  cancelRecording(): void {
    this.command({ record: false });
  }

  /** Replays a take from 0, in place of live input. Undefined goes back to live input. */
  replay(take: string | undefined): void {
    this.command({ take: take ?? "" });
  }

  /** Empties the input log, and starts from 0. */
  clearInput(): void {
    this.command({ clearInput: true });
  }

  protected abstract command(command: Command): void;
}
