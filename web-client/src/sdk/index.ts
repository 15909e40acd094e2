// The client for browsers and Node. What needs a DOM is in ./browser.

export type { Insight, Reading } from "../generated/embercast/v1/insight_pb";
export type { Status } from "../generated/embercast/v1/live_pb";
export { type Camera, Codec, type Picture } from "../generated/embercast/v1/picture_pb";
export type { Presence } from "../generated/embercast/v1/presence_pb";
export type { Clock, Renderer } from "../generated/embercast/v1/status_pb";
export {
  type Asset,
  Client,
  type ClientOptions,
  type Example,
  type Session,
  type SessionSource,
  type SessionSummary,
} from "./client";
export type { Edit } from "./edits";
export type { Effect, EffectNode, Json, JsonObject, Layout, Note, Parameter, Point, Reroute, Subgraph } from "./effect";
export { EmbercastError, type Problem } from "./errors";
export type { Export, ExportFormat, ExportSettings, Exports } from "./exports";
export type { Link, Links, Role } from "./links";
export type { ConnectionState, InsightRequest, LiveSession, ReceivedFrame, View } from "./live-session";
export type { NodeType, Port } from "./node-types";
export { orbit, pan, zoom } from "./orbit";
export type { Version, Versions } from "./versions";
