// One box, like VS Code's own hover, explains whatever the pointer or the keyboard is on. An
// element asks for it with `data-help`, or with `data-hover` if it would get in the keyboard's way.
// Screen readers get the same words from each control's `aria-description`.

import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

const HOVER_DELAY_MS = 500;
const GAP = 4;

export function Help(): VNode | null {
  const [subject, setSubject] = useState<HTMLElement>();
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => watchSubject(setSubject), []);
  useLayoutEffect(() => {
    if (subject && box.current) place(box.current, subject.getBoundingClientRect());
  });
  const text = subject?.isConnected && (subject.dataset.help ?? subject.dataset.hover);
  if (!text) return null;
  return (
    <div class="help" role="tooltip" ref={box}>
      {text}
    </div>
  );
}

/** Above its subject if there is room, where it covers no list and no message. */
function place(box: HTMLElement, subject: DOMRect): void {
  box.style.left = "0";
  const { width, height } = box.getBoundingClientRect();
  const above = subject.top - height - GAP;
  box.style.left = `${Math.max(Math.min(subject.left, innerWidth - width - GAP), GAP)}px`;
  box.style.top = `${above >= 0 ? above : subject.bottom + GAP}px`;
}

/** Returns the function that stops watching. */
function watchSubject(show: (subject: HTMLElement | undefined) => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hovered: HTMLElement | undefined;
  let focused: HTMLElement | undefined;
  let isByPointer = false;
  const around = ({ target }: Event, selector: string): HTMLElement | undefined =>
    (target instanceof Element && target.closest<HTMLElement>(selector)) || undefined;
  const hide = (): void => {
    clearTimeout(timer);
    show((focused = undefined));
  };
  const listeners: Record<string, (event: Event) => void> = {
    pointermove(event) {
      const subject = around(event, "[data-help], [data-hover]");
      if (subject === hovered) return;
      clearTimeout(timer);
      show(focused);
      hovered = subject;
      if (subject) timer = setTimeout(show, HOVER_DELAY_MS, subject);
    },
    pointerleave(event) {
      if (event.target !== document.documentElement) return;
      hovered = undefined;
      clearTimeout(timer);
      show(focused);
    },
    pointerdown() {
      isByPointer = true;
      hide();
    },
    pointerup: () => (isByPointer = false),
    focusin(event) {
      if (!isByPointer) show((focused = around(event, "[data-help]")));
    },
    keydown(event) {
      if (!["Shift", "Tab"].includes((event as KeyboardEvent).key)) hide();
    },
    // The focus scrolls its field into view, so the box must follow.
    scroll() {
      const box = document.querySelector<HTMLElement>(".help");
      if (focused && box) place(box, focused.getBoundingClientRect());
      else if (!focused) hide();
    },
    focusout: hide,
    input: hide,
    wheel: hide,
  };
  const watching = new AbortController();
  for (const [type, listener] of Object.entries(listeners)) {
    document.addEventListener(type, listener, {
      capture: true,
      passive: true,
      signal: watching.signal,
    });
  }
  return () => watching.abort();
}
