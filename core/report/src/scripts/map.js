// The map with its controls: a switch between the backbones, a slider for the size, and a search.
/* global addHtml, addButton, counted, readMapData, Scene, Stage, followPointers, followKeys */
/* global showKey, showFound, showNode */
/* exported networkMap */
"use strict";

/** @param {string} text */
function withoutAccents(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

class NetworkMap {
  /**
   * @param {HTMLElement} section
   * @param {MapData} data
   */
  constructor(section, data) {
    this.data = data;
    this.searchKeys = data.names.map(withoutAccents);
    const tools = addHtml(section, "div", { class: "tools" });
    this.switch = addHtml(addHtml(tools, "label", {}, "Backbone"), "select", {});
    for (const view of data.views) addHtml(this.switch, "option", {}, view.name);
    this.switch.selectedIndex = data.first;
    this.slider = addHtml(addHtml(tools, "label", { class: "size" }, "Size"), "input", { type: "range", min: 0 });
    this.reset = addButton(tools, "Reset size", () => this.open(this.stage.scene.view.size));
    this.search = addHtml(tools, "input", { type: "search", placeholder: "Find a node", "aria-label": "Find a node" });
    const zooming = addHtml(tools, "span", {});
    addButton(zooming, "+", () => this.stage.zoomBy(2), { "aria-label": "Zoom in" });
    addButton(zooming, "−", () => this.stage.zoomBy(0.5), { "aria-label": "Zoom out" });
    addButton(zooming, "Fit", () => this.stage.zoomBy(0));

    const view = data.views[data.first];
    this.stage = new Stage(section, new Scene(data, view, 0));
    this.caption = addHtml(section, "p", { class: "caption", "aria-live": "polite" });
    this.side = addHtml(section, "aside", {});
    this.nextFrame = 0;
    this.followControls();
    this.open(view.size);
  }

  followControls() {
    this.switch.onchange = () => {
      this.stage.emphasis.group = null;
      this.open(this.data.views[this.switch.selectedIndex].size);
      // Each backbone has a layout of its own, in which the same place means something else.
      if (!this.stage.scene.view.isMap) this.stage.zoomBy(0);
    };
    this.slider.oninput = () => {
      window.cancelAnimationFrame(this.nextFrame);
      this.nextFrame = window.requestAnimationFrame(() => this.open(this.slider.valueAsNumber));
    };
    this.search.oninput = () => {
      const wanted = withoutAccents(this.search.value.trim());
      const { strengths } = this.stage.scene;
      const found = [...this.searchKeys.keys()].filter((node) => wanted && this.searchKeys[node].includes(wanted));
      const isExact = (/** @type {number} */ node) => Number(this.searchKeys[node] === wanted);
      this.stage.emphasis.found = found.sort((a, b) => isExact(b) - isExact(a) || strengths[b] - strengths[a]);
      this.select(null);
    };
    this.search.onkeydown = (event) => {
      const { found } = this.stage.emphasis;
      if (event.key !== "Enter" || found.length === 0) return;
      event.preventDefault();
      this.visit(found[0]);
    };
    followPointers(this.stage, (node) => this.select(node));
    followKeys(this.stage, (node) => this.select(node));
  }

  /**
   * Shows the chosen backbone with so many ties.
   * @param {number} size
   */
  open(size) {
    const view = this.data.views[this.switch.selectedIndex];
    this.stage.scene = new Scene(this.data, view, size);
    this.slider.max = String(view.order.length);
    this.slider.value = String(size);
    this.slider.disabled = !view.hasSlider;
    this.reset.disabled = size === view.size;
    const sentences = [`${view.name}: ${size.toLocaleString("en")} of ${counted(this.data.tieCount, "edge")}, drawn ${view.layout}.`];
    if (size !== view.size) {
      sentences.push(`These are the edges that it ranks highest. The layout, the colours and the rest of this page are those at ${counted(view.size, "edge")}.`);
    }
    if (view.isolated > 0) sentences.push(`Not drawn: ${counted(view.isolated, "node")} without any edge.`);
    if (view.credit) sentences.push(`${view.credit}.`);
    this.caption.textContent = sentences.join(" ");
    this.select(this.stage.emphasis.selected);
  }

  /** @param {number | null} node */
  select(node) {
    const { stage, side } = this;
    stage.emphasis.selected = node;
    side.replaceChildren();
    side.scrollTop = 0;
    if (node !== null) showNode(side, stage.scene, node, (next) => this.visit(next));
    else if (this.search.value.trim()) showFound(side, stage, (next) => this.visit(next));
    else showKey(side, stage);
    stage.repaint();
  }

  /**
   * Selects a node from a list. The list is then gone, so the keyboard goes on from what replaces it.
   * @param {number | null} node
   */
  visit(node) {
    if (node !== null) this.stage.goTo(node);
    this.select(node);
    (node === null ? this.stage.frame : this.side.querySelector("h2"))?.focus({ preventScroll: true });
  }
}

const networkMap = (() => {
  const [section, data] = [document.getElementById("map"), readMapData()];
  return section && data && new NetworkMap(section, data);
})();
