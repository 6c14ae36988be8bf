// What stands beside the map: its key, the nodes that a search finds, or one node's ties and papers.
/* global addHtml, addButton, counted */
/* exported showKey, showFound, showNode */
"use strict";

const MOST_FOUND = 30;
const MOST_TIES_LISTED = 200;

/**
 * @param {HTMLElement} parent
 * @param {string} ink
 */
function addDot(parent, ink) {
  const dot = addHtml(parent, "span", { class: "dot" });
  dot.style.background = ink;
  parent.prepend(dot);
}

/**
 * The weight of a tie as its file gave it.
 * @param {MapData} data
 * @param {number} weight
 */
function weightText(data, weight) {
  return (data.areDistances ? 1 / weight : weight).toLocaleString("en", { maximumSignificantDigits: Math.abs(weight) < 1000 ? 3 : 6 });
}

/**
 * @param {HTMLElement} side
 * @param {Stage} stage
 */
function showKey(side, stage) {
  const { scene, emphasis } = stage;
  const { data, view } = scene;
  addHtml(side, "h2", {}, `Colour: ${view.meaning}`);
  if (view.scaleEnds) {
    addHtml(side, "div", { class: "bar" }).style.background = `linear-gradient(to right, ${view.inks.join(", ")})`;
    const ends = addHtml(side, "div", { class: "ends" });
    for (const end of view.scaleEnds) addHtml(ends, "span", {}, end);
  }
  const drawn = new Set(scene.nodes.filter((node) => scene.strengths[node] > 0).map((node) => view.groups[node]));
  const list = addHtml(side, "ul", { class: "groups" });
  for (const [group, name] of view.groupNames.entries()) {
    if (!drawn.has(group)) continue;
    const button = addButton(addHtml(list, "li", {}), name, () => {
      emphasis.group = emphasis.group === group ? null : group;
      for (const other of list.querySelectorAll("button")) other.ariaPressed = String(other === button && emphasis.group !== null);
      stage.repaint();
    });
    button.ariaPressed = String(emphasis.group === group);
    addDot(button, view.inks[group]);
  }
  if (drawn.has(null)) addDot(addHtml(list, "li", {}, view.scaleEnds ? "unknown" : "other or none"), "#aaaaaa");
  const notes = [`A node's area shows its ${data.weights ? "strength" : "degree"} in this picture.`];
  if (data.weights) notes.push(`A wider edge has a ${data.areDistances ? "shorter distance" : "greater weight"}.`);
  if (scene.bundles.some((bundle) => bundle.isDashed)) notes.push("A dashed edge is negative.");
  if (view.support) notes.push(`A faint edge has a support below ${data.firmSupport}.`);
  if (scene.nodes.some((node) => scene.strengths[node] === 0)) notes.push("A small pale node has no edge in this picture.");
  addHtml(side, "p", {}, notes.join(" "));
  addHtml(side, "p", { class: "hint" }, "Click a node for its edges. Double-click, pinch or Ctrl-wheel zooms, and dragging moves.");
}

/**
 * @param {HTMLElement} side
 * @param {Stage} stage
 * @param {(node: number) => void} visit
 */
function showFound(side, { scene, emphasis }, visit) {
  const { found } = emphasis;
  addHtml(side, "h2", {}, `${counted(found.length, "node")} found`);
  const list = addHtml(side, "ul", {});
  for (const node of found.slice(0, MOST_FOUND)) {
    addDot(addButton(addHtml(list, "li", {}), scene.data.names[node], () => visit(node)), scene.ink(node));
  }
  if (found.length > MOST_FOUND) addHtml(side, "p", {}, `These are the ${MOST_FOUND} strongest.`);
}

/**
 * @param {HTMLElement} side
 * @param {Scene} scene
 * @param {number} node
 * @param {(node: number | null) => void} visit
 */
function showNode(side, scene, node, visit) {
  const { data, view } = scene;
  addButton(side, "×", () => visit(null), { class: "close", "aria-label": "Close" });
  addDot(addHtml(side, "h2", { tabindex: -1 }, data.names[node]), scene.ink(node));
  const ties = scene.tiesOf(node);
  const kept = ties.filter((tie) => scene.isKept[tie]);
  const all = counted(data.degrees[node], "edge");
  const facts = [view.hasSlider ? `At this size, ${view.name} keeps ${kept.length} of its ${all}.` : `It has ${all}.`];
  const groupName = view.groupNames[view.groups[node] ?? -1];
  if (groupName) facts.push(`It is in the group “${groupName}”.`);
  if (!scene.has(node)) facts.push("It has no coordinates, and is not drawn.");
  addHtml(side, "p", {}, facts.join(" "));
  if (data.weights && kept.length > 0) addHtml(side, "h3", {}, `Edges and their ${data.areDistances ? "distances" : "weights"}`);
  listTies(side, scene, node, kept, visit);
  const dropped = ties.slice(kept.length);
  if (dropped.length > 0) {
    const folded = addHtml(side, "details", {});
    const part = ties.length < data.degrees[node] ? `${dropped.length} of the ` : "";
    addHtml(folded, "summary", {}, part + counted(data.degrees[node] - kept.length, "dropped edge"));
    listTies(folded, scene, node, dropped, visit);
  }
  if (data.papers) {
    const { noun, titles, counts, listed } = data.papers;
    const part = listed[node].length < counts[node] ? `${listed[node].length} of its ` : "";
    addHtml(side, "h3", {}, part + counted(counts[node], noun));
    const list = addHtml(side, "ul", { class: "papers" });
    for (const paper of listed[node]) addHtml(list, "li", {}, titles[paper]);
  }
}

/**
 * @param {HTMLElement} parent
 * @param {Scene} scene
 * @param {number} node
 * @param {number[]} ties
 * @param {(node: number) => void} visit
 */
function listTies(parent, scene, node, ties, visit) {
  const { data, view } = scene;
  const list = addHtml(parent, "ul", { class: "ties" });
  for (const tie of ties.slice(0, MOST_TIES_LISTED)) {
    const [source, target] = scene.ends(tie);
    const other = source === node ? target : source;
    const item = addHtml(list, "li", {});
    const side = data.isDirected ? (source === node ? "to " : "from ") : "";
    addButton(item, side + data.names[other], () => visit(other));
    const values = [];
    if (data.weights) values.push(weightText(data, data.weights[tie]));
    if (view.support) values.push(`support ${view.support[tie].toFixed(2)}`);
    addHtml(item, "span", {}, values.join(", "));
  }
  if (ties.length > MOST_TIES_LISTED) addHtml(parent, "p", {}, `These are the ${MOST_TIES_LISTED} heaviest.`);
}
