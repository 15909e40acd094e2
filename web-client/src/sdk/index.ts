// The client for browsers and Node. What needs a DOM is in ./browser.

export type { Cost, Insight, Reading } from "../generated/embercast/v1/insight_pb";
export type { Status } from "../generated/embercast/v1/live_pb";
export { type Camera, Codec, type Picture } from "../generated/embercast/v1/picture_pb";
export type { Presence } from "../generated/embercast/v1/presence_pb";
export type { Clock, Renderer } from "../generated/embercast/v1/status_pb";
export {
  type Asset,
  Client,
  type ClientOptions,
  type Example,
  type FrameRequest,
  type Session,
  type SessionSource,
  type SessionSummary,
} from "./client";
export type { ConnectionState } from "./connection";
export type { Budget, ConnectedDevice, Device, Insets } from "./devices";
export type { Edit } from "./edits";
export type {
  Action,
  Effect,
  EffectNode,
  Json,
  JsonObject,
  Layout,
  Note,
  Parameter,
  Point,
  Reroute,
  Step,
  Subgraph,
  Take,
} from "./effect";
export { EmbercastError, type Problem } from "./errors";
export type { Export, ExportFormat, ExportSettings, Exports } from "./exports";
export type { ReceivedFrame } from "./frame-receiver";
export { Graph, type GraphNode, type Inputs, type NodeTypeName } from "./graph/graph";
export type { Formula, Wire } from "./graph/values";
export type { Input, Screen, SignalValue } from "./input";
export type { InputLog } from "./input-log";
export { type LinkAddress, readLink } from "./link-address";
export type { Link, Links, Role } from "./links";
export type { InsightRequest, LiveSession, View } from "./live-session";
export type { NodeType, Port } from "./node-types";
export { orbit, pan, zoom } from "./orbit";
export type { Version, Versions } from "./versions";
export type { Sample } from "./watches";
