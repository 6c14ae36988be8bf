// Moving the map and picking nodes, by mouse, fingers and keys.
/* exported followPointers, followKeys */
"use strict";

/** A press that moves farther than this, in pixels, is a drag and no click. */
const SLOP = 6;
const KEY_STEP = 60;

/**
 * @param {Stage} stage
 * @param {(node: number | null) => void} select
 */
function followPointers(stage, select) {
  const frame = stage.frame;
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let travelled = 0;

  /** @type {(event: MouseEvent) => Point} */
  const pointOf = (event) => {
    const box = frame.getBoundingClientRect();
    return [event.clientX - box.left - frame.clientLeft, event.clientY - box.top - frame.clientTop];
  };

  frame.onpointerdown = (event) => {
    travelled = pressed.size === 0 ? 0 : Infinity;
    pressed.set(event.pointerId, pointOf(event));
    frame.setPointerCapture(event.pointerId);
  };
  frame.onpointermove = (event) => {
    const [now, before] = [pointOf(event), pressed.get(event.pointerId)];
    if (!before) {
      const node = stage.nodeAt(now, 4);
      frame.title = node === null ? "" : stage.scene.data.names[node];
      frame.style.cursor = node === null ? "" : "pointer";
      return;
    }
    pressed.set(event.pointerId, now);
    travelled += Math.hypot(now[0] - before[0], now[1] - before[1]);
    const other = [...pressed.values()].find((point) => point !== now);
    if (!other) return stage.pan([now[0] - before[0], now[1] - before[1]]);
    const [span, earlierSpan] = [now, before].map(([x, y]) => Math.hypot(x - other[0], y - other[1]));
    if (earlierSpan > 0) stage.zoomBy(span / earlierSpan, other);
  };
  frame.onpointerup = (event) => {
    const wasPressed = pressed.delete(event.pointerId);
    if (wasPressed && travelled < SLOP) select(stage.nodeAt(pointOf(event), event.pointerType === "touch" ? 18 : 6));
  };
  frame.onpointercancel = (event) => pressed.delete(event.pointerId);
  frame.ondblclick = (event) => stage.zoomBy(event.shiftKey ? 0.5 : 2, pointOf(event));

  // The plain wheel is left to scroll the page. A pinch on a touchpad arrives as Ctrl-wheel.
  /** @param {WheelEvent} event */
  const onWheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    stage.zoomBy(event.deltaY < 0 ? 1.25 : 0.8, pointOf(event));
  };
  frame.addEventListener("wheel", onWheel, { passive: false });
}

/**
 * @param {Stage} stage
 * @param {(node: number | null) => void} select
 */
function followKeys(stage, select) {
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowLeft: () => stage.pan([KEY_STEP, 0]),
    ArrowRight: () => stage.pan([-KEY_STEP, 0]),
    ArrowUp: () => stage.pan([0, KEY_STEP]),
    ArrowDown: () => stage.pan([0, -KEY_STEP]),
    "+": () => stage.zoomBy(1.5),
    "=": () => stage.zoomBy(1.5),
    "-": () => stage.zoomBy(1 / 1.5),
    0: () => stage.zoomBy(0),
    Enter: () => select(stage.nodeAt([stage.size()[0] / 2, stage.size()[1] / 2], Infinity)),
    Escape: () => select(null),
  };
  stage.frame.ariaLabel = "The map. Arrows move, plus and minus zoom, 0 fits, and Enter picks the middle node.";
  stage.frame.onkeydown = (event) => {
    const scrollsPage = event.key.startsWith("Arrow") && stage.zoom === 1;
    if (!Object.hasOwn(actions, event.key) || scrollsPage || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[event.key]();
  };
}
