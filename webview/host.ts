import { useLayoutEffect } from "preact/hooks";
import type { Action, ToHost, ToPanel, ToSideBar } from "../src/panel/protocol";

const api = acquireVsCodeApi();

export function send(message: ToHost): void {
  api.postMessage(message);
}

export function act(action: Action): void {
  send({ type: "act", action });
}

/** Tells the host that the view is ready, and passes on its messages. `receive` is bound once. */
export function useHost(receive: (message: ToPanel | ToSideBar) => void): void {
  useLayoutEffect(() => {
    const listener = ({ data }: MessageEvent<ToPanel | ToSideBar>): void => receive(data);
    window.addEventListener("message", listener);
    send({ type: "ready" });
    return () => window.removeEventListener("message", listener);
  }, []);
}
