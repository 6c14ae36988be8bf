// Zooming, hovering and searching in the drawings. Without it they are plain pictures.
"use strict";

const SVG = "http://www.w3.org/2000/svg";
const LABEL_SIZE = 14;
const MOST_LABELS = 70;
const MOST_ZOOM = 200;

/** @typedef {{ name: string, key: string, x: number, y: number, radius: number, ties?: string }} DrawnNode */
/** @typedef {{ x: number, y: number, zoom: number }} View */
/** @typedef {[x: number, y: number]} Point */
/** @typedef {Record<string, string | number>} Attributes */

/** @param {string} text */
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * Throws unless the element was found and is of the given class.
 * @template {Element} T
 * @param {Element | null} element
 * @param {new () => T} type
 */
function expectElement(element, type) {
  if (element instanceof type) return element;
  throw new TypeError(`expected an ${type.name}, found ${element}`);
}

/**
 * @template {Element} T
 * @param {Element} parent
 * @param {T} element
 * @param {Attributes} attributes
 * @param {string} [text]
 */
function addElement(parent, element, attributes, text) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text ?? "";
  return parent.appendChild(element);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {HTMLElement} parent
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {string} [text]
 */
function addHtml(parent, tag, attributes, text) {
  return addElement(parent, document.createElement(tag), attributes, text);
}

/**
 * @param {SVGElement} parent
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Attributes} attributes
 * @param {string} [text]
 */
function addSvg(parent, tag, attributes, text) {
  return addElement(parent, document.createElementNS(SVG, tag), attributes, text);
}

/**
 * The strongest first. The titles go, since the browser's tooltip would cover ours.
 * @param {SVGSVGElement} stage
 * @returns {DrawnNode[]}
 */
function takeNodes(stage) {
  const nodes = [];
  for (const element of stage.querySelectorAll(".nodes circle")) {
    const circle = expectElement(element, SVGCircleElement);
    const name = circle.textContent;
    circle.replaceChildren();
    const [x, y, radius] = ["cx", "cy", "r"].map((attribute) => Number(circle.getAttribute(attribute)));
    if (name) nodes.push({ name, key: folded(name), x, y, radius, ties: circle.dataset.ties });
  }
  return nodes.reverse();
}

class Drawing {
  /** @param {HTMLElement} figure */
  constructor(figure) {
    this.figure = figure;
    this.page = expectElement(figure.querySelector("svg"), SVGSVGElement);
    this.stage = expectElement(figure.querySelector(".stage"), SVGSVGElement);
    this.printedLabels = expectElement(figure.querySelector(".labels"), SVGGElement);
    this.width = this.stage.viewBox.baseVal.width;
    this.height = this.stage.viewBox.baseVal.height;
    this.nodes = takeNodes(this.stage);
    this.labels = addSvg(this.page, "g", { "font-size": LABEL_SIZE, "pointer-events": "none", class: "live" });
    const ruler = document.createElement("canvas").getContext("2d");
    if (!ruler) throw new TypeError("there is no canvas to measure labels on");
    this.ruler = ruler;
    this.ruler.font = `${LABEL_SIZE}px ${this.page.getAttribute("font-family")}`;
    this.tip = addHtml(figure, "div", { class: "tip", hidden: "" });
    /** @type {DrawnNode[]} */
    this.matches = [];
    this.nextMatch = 0;
    /** @type {View} */
    this.view = { x: 0, y: 0, zoom: 1 };
    this.addTools();
    this.followPointer();
  }

  addTools() {
    const tools = addHtml(this.figure, "div", { class: "tools" });
    this.figure.prepend(tools);
    addHtml(tools, "strong", {}, this.figure.dataset.name);
    const search = addHtml(tools, "input", { type: "search", placeholder: "Find a node", "aria-label": "Find a node" });
    /** @type {Point} */
    const middle = [this.width / 2, this.height / 2];
    addHtml(tools, "button", { "aria-label": "Zoom in" }, "+").onclick = () => this.zoomAt(middle, 2);
    addHtml(tools, "button", { "aria-label": "Zoom out" }, "−").onclick = () => this.zoomAt(middle, 0.5);
    addHtml(tools, "button", {}, "Fit").onclick = () => this.show(0, 0, 1);
    const hint = "Double-click or Ctrl-wheel zooms, and dragging moves.";
    const status = addHtml(tools, "span", { "aria-live": "polite" }, hint);
    search.oninput = () => {
      const wanted = folded(search.value.trim());
      this.matches = wanted ? this.nodes.filter((node) => node.key.includes(wanted)) : [];
      this.nextMatch = 0;
      status.textContent = wanted ? `${this.matches.length} found; Enter goes to each.` : hint;
      this.label();
    };
    search.onkeydown = (event) => {
      if (event.key !== "Enter" || this.matches.length === 0) return;
      const node = this.matches[this.nextMatch++ % this.matches.length];
      const zoom = Math.max(this.view.zoom, Math.sqrt(this.nodes.length / 40));
      status.textContent = `${node.name} has ${node.ties} ties here.`;
      this.show(node.x - middle[0] / zoom, node.y - middle[1] / zoom, zoom);
    };
  }

  followPointer() {
    const tip = this.tip;
    /** @type {{ at: Point, view: View } | null} */
    let grabbed = null;
    this.page.onpointerdown = (event) => {
      grabbed = { at: this.pointer(event), view: this.view };
      this.page.setPointerCapture(event.pointerId);
      event.preventDefault();
    };
    this.page.onpointerup = this.page.onpointercancel = () => (grabbed = null);
    this.page.onpointerleave = () => (tip.hidden = true);
    this.page.onpointermove = (event) => {
      const [x, y] = this.pointer(event);
      const node = grabbed ? null : this.nodeAt(x, y);
      tip.hidden = !node;
      if (grabbed) {
        const { at, view } = grabbed;
        this.show(view.x - (x - at[0]) / view.zoom, view.y - (y - at[1]) / view.zoom, view.zoom);
      } else if (node) {
        const box = this.figure.getBoundingClientRect();
        tip.textContent = `${node.name}: ${node.ties} ties`;
        tip.style.left = `${Math.min(event.clientX - box.left + 12, box.width - tip.offsetWidth)}px`;
        tip.style.top = `${event.clientY - box.top + 12}px`;
      }
    };
    this.page.ondblclick = (event) => this.zoomAt(this.pointer(event), event.shiftKey ? 0.5 : 2);
    // The plain wheel is left to scroll the page. A pinch on a touchpad arrives as Ctrl-wheel.
    /** @param {WheelEvent} event */
    const onWheel = (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomAt(this.pointer(event), event.deltaY < 0 ? 1.25 : 0.8);
    };
    this.page.addEventListener("wheel", onWheel, { passive: false });
  }

  /**
   * In the units of the page, as are the places that `onPage` gives.
   * @param {MouseEvent} event
   * @returns {Point}
   */
  pointer(event) {
    const toScreen = this.page.getScreenCTM();
    if (!toScreen) throw new TypeError("the drawing is not on the screen");
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen.inverse());
    return [point.x, point.y];
  }

  /**
   * @param {DrawnNode} node
   * @returns {[x: number, y: number, radius: number]}
   */
  onPage(node) {
    const { x, y, zoom } = this.view;
    return [(node.x - x) * zoom, (node.y - y) * zoom, node.radius * this.growth()];
  }

  // Nodes grow a little as one zooms, and the gaps between them much more.
  growth() {
    return this.view.zoom ** 0.3;
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  nodeAt(x, y) {
    let nearest = null;
    let least = 6;
    for (const node of y < this.height ? this.nodes : []) {
      const [nodeX, nodeY, radius] = this.onPage(node);
      const gap = Math.max(Math.hypot(nodeX - x, nodeY - y) - radius, 0);
      if (gap < least) {
        nearest = node;
        least = gap;
      }
    }
    return nearest;
  }

  /**
   * @param {Point} point
   * @param {number} factor
   */
  zoomAt([x, y], factor) {
    const old = this.view;
    const zoom = Math.min(Math.max(old.zoom * factor, 1), MOST_ZOOM);
    this.show(old.x + x / old.zoom - x / zoom, old.y + y / old.zoom - y / zoom, zoom);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} wantedZoom
   */
  show(x, y, wantedZoom) {
    const zoom = Math.max(wantedZoom, 1);
    /** @type {(at: number, side: number) => number} */
    const within = (at, side) => Math.min(Math.max(at, 0), side - side / zoom);
    const hasZoomed = zoom !== this.view.zoom;
    this.view = { x: within(x, this.width), y: within(y, this.height), zoom };
    this.stage.setAttribute("viewBox", [this.view.x, this.view.y, this.width / zoom, this.height / zoom].join(" "));
    this.tip.hidden = true;
    if (hasZoomed) this.stage.style.setProperty("--shrink", String(this.growth() / zoom));
    this.label();
  }

  // Names the matches, and then the strongest nodes in view, as far as the names do not overlap.
  label() {
    const isAsPrinted = this.view.zoom === 1 && this.matches.length === 0;
    this.printedLabels.style.display = isAsPrinted ? "" : "none";
    this.labels.replaceChildren();
    if (isAsPrinted) return;
    /** @type {{ y: number, left: number, right: number }[]} */
    const taken = [];
    const found = new Set(this.matches.slice(0, 500));
    let tried = 0;
    for (const node of new Set([...found, ...this.nodes])) {
      const [x, y, radius] = this.onPage(node);
      if (x < 0 || x > this.width || y < LABEL_SIZE / 2 || y > this.height - LABEL_SIZE / 2) continue;
      if (++tried > 1000) break;
      const ink = found.has(node) ? "#c00000" : "#000";
      const width = this.ruler.measureText(node.name).width;
      /** @param {number} left */
      const isFree = (left) =>
        left >= 0 &&
        left + width <= this.width &&
        !taken.some((other) => Math.abs(other.y - y) < LABEL_SIZE + 2 && left < other.right && other.left < left + width);
      const left = taken.length < MOST_LABELS ? [x + radius + 3, x - radius - 3 - width].find(isFree) : undefined;
      if (found.has(node) || left !== undefined) {
        /** @type {Attributes} */
        const ring = found.has(node) ? { r: radius + 4, "stroke-width": 2.5 } : { r: radius };
        addSvg(this.labels, "circle", { cx: x, cy: y, fill: "none", stroke: ink, ...ring });
      }
      if (left === undefined) continue;
      taken.push({ y, left: Math.min(left, x - radius) - 4, right: Math.max(left + width, x + radius) + 4 });
      const halo = { stroke: "#fff", "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" };
      addSvg(this.labels, "text", { x: left, y: y + LABEL_SIZE / 3, fill: ink, ...halo }, node.name);
    }
  }
}

for (const figure of document.querySelectorAll(".drawings figure")) new Drawing(expectElement(figure, HTMLElement));
