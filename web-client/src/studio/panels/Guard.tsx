import { Component, type ReactNode } from "react";
import { Empty } from "./Empty";

/** Keeps a fault in one panel from taking the page, and the edits that wait in it, along. */
export class Guard extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown) {
    return { error };
  }

  override render(): ReactNode {
    if (this.state.error === undefined) {
      return this.props.children;
    }
    return (
      <Empty title="This panel failed">
        {String(this.state.error)}{" "}
        <button type="button" className="button" onClick={() => this.setState({ error: undefined })}>
          Try again
        </button>
      </Empty>
    );
  }
}
