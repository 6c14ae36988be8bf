// The names on the map.
/* exported paintNames */
"use strict";

const LABEL_SIZE = 13;
/** One node is named for so many square pixels, of which so many are tried. */
const ROOM_FOR_A_NAME = 13000;
const MOST_TRIED = 300;

/** @typedef {{ left: number, top: number, width: number, height: number, isNamed?: boolean }} Box */

/**
 * Whether two boxes come nearer than a gap.
 * @param {Box} one
 * @param {Box} other
 * @param {number} gap
 */
function overlap(one, other, gap) {
  return (
    one.left < other.left + other.width + gap &&
    other.left < one.left + one.width + gap &&
    one.top < other.top + other.height &&
    other.top < one.top + one.height
  );
}

/**
 * The square around a node.
 * @param {Painting} painting
 * @param {number} node
 * @returns {Box}
 */
function discOf(painting, node) {
  const [[x, y], radius] = [painting.place(node), painting.radius(node)];
  return { left: x - radius, top: y - radius, width: 2 * radius, height: 2 * radius };
}

/**
 * The place for a name that covers least of the strong nodes, unless none is free. It never covers
 * a node that is nearly as large, whose name it would seem to be.
 * @param {Painting} painting
 * @param {Box} disc
 * @param {number} width
 * @param {Box[]} taken
 * @param {Box[]} strongDiscs
 */
function placeForName(painting, disc, width, taken, strongDiscs) {
  const height = LABEL_SIZE + 3;
  const [middle, beside] = [disc.left + (disc.width - width) / 2, disc.top + (disc.height - height) / 2];
  const corners = [
    [disc.left + disc.width + 3, beside],
    [disc.left - width - 3, beside],
    [middle, disc.top - height - 1],
    [middle, disc.top + disc.height + 1],
  ];
  let best = null;
  let leastHidden = Infinity;
  for (const [left, top] of corners) {
    const box = { left, top, width, height };
    if (!painting.contains([left, top]) || !painting.contains([left + width, top + height])) continue;
    if (taken.some((other) => overlap(box, other, 3))) continue;
    const covered = strongDiscs.filter((other) => overlap(box, other, 0));
    if (covered.some((other) => other.isNamed || other.width > Math.max(0.7 * disc.width, 12))) continue;
    const hidden = covered.reduce((sum, other) => sum + other.width ** 2, 0);
    if (hidden < leastHidden) [best, leastHidden] = [box, hidden];
  }
  return best;
}

/**
 * Names the ringed nodes and then the others, as far as the names do not overlap.
 * @param {Painting} painting
 * @param {Set<number>} ringed
 * @param {number[]} others The strongest first
 */
function paintNames(painting, ringed, others) {
  const { pen } = painting;
  pen.font = `${LABEL_SIZE}px system-ui, sans-serif`;
  pen.textBaseline = "middle";
  pen.lineJoin = "round";
  const most = Math.max((painting.size[0] * painting.size[1]) / ROOM_FOR_A_NAME, 20);
  const strongDiscs = others.slice(0, MOST_TRIED).map((node) => discOf(painting, node));
  /** @type {Box[]} */
  const names = [];
  for (const node of [...new Set([...ringed, ...others])].slice(0, MOST_TRIED)) {
    const [x, y] = painting.place(node);
    const name = painting.scene.data.names[node];
    const isRinged = ringed.has(node);
    const isHidden = names.some((box) => overlap(box, { left: x, top: y, width: 0, height: 0 }, 0));
    const isWanted = names.length < most && (isRinged || !isHidden);
    const box = isWanted && placeForName(painting, discOf(painting, node), pen.measureText(name).width, names, isRinged ? [] : strongDiscs);
    if (isRinged || box) {
      pen.strokeStyle = "#111";
      pen.lineWidth = isRinged ? 2.5 : 0.8;
      pen.beginPath();
      pen.arc(x, y, painting.radius(node) + (isRinged ? 2 : 0), 0, 2 * Math.PI);
      pen.stroke();
    }
    if (!box) continue;
    names.push(box);
    // A later name keeps off this node too.
    strongDiscs.push({ ...discOf(painting, node), isNamed: true });
    pen.strokeStyle = "rgba(255, 255, 255, 0.85)";
    pen.lineWidth = 3;
    pen.strokeText(name, box.left, box.top + box.height / 2);
    pen.fillStyle = "#111";
    pen.fillText(name, box.left, box.top + box.height / 2);
  }
}
