// The canvas of the map: which part of a scene it shows, and when it is painted again.
/* global Painting, addHtml */
/* exported Stage */
"use strict";

const MOST_ZOOM = 200;
/** While a scene with more ties is moved, its last painting is moved instead, until it rests so long. */
const MOST_LIVE_TIES = 2500;
const REST_MS = 140;

/** @param {HTMLCanvasElement} canvas */
function penOf(canvas) {
  const pen = canvas.getContext("2d", { alpha: false });
  if (!pen) throw new TypeError("this browser has no canvas");
  return pen;
}

class Stage {
  /**
   * @param {HTMLElement} parent
   * @param {Scene} scene
   */
  constructor(parent, scene) {
    this.frame = addHtml(parent, "div", { class: "stage", tabindex: 0, role: "application" });
    this.canvas = addHtml(this.frame, "canvas", {});
    this.scene = scene;
    /** @type {Emphasis} */
    this.emphasis = { selected: null, found: [], group: null };
    this.zoom = 1;
    /** The point in the middle, as shares of the page's sides. @type {Point} */
    this.centre = [0.5, 0.5];
    /** That of the last painting. @type {Camera} */
    this.paintedCamera = { scale: 1, x: 0, y: 0 };
    this.nextFrame = 0;
    this.rest = 0;
    new ResizeObserver(() => this.repaint()).observe(this.frame);
  }

  /** @returns {Point} */
  size() {
    return [this.frame.clientWidth, this.frame.clientHeight];
  }

  /** @returns {Camera} */
  camera() {
    const [width, height] = this.size();
    const page = this.scene.view.page;
    const scale = this.zoom * Math.min(width / page[0], height / page[1]);
    return { scale, x: width / 2 - scale * page[0] * this.centre[0], y: height / 2 - scale * page[1] * this.centre[1] };
  }

  painting() {
    return new Painting(penOf(this.canvas), this.size(), this.scene, this.camera());
  }

  /** Paints before the next frame, once, however often it is called. */
  repaint() {
    window.cancelAnimationFrame(this.nextFrame);
    this.nextFrame = window.requestAnimationFrame(() => this.paint(window.devicePixelRatio));
  }

  /** @param {number} density The canvas's pixels in a CSS pixel */
  paint(density) {
    window.clearTimeout(this.rest);
    [this.canvas.width, this.canvas.height] = this.size().map((side) => Math.round(side * density));
    this.canvas.style.transform = "";
    penOf(this.canvas).scale(density, density);
    this.painting().paint(this.emphasis);
    this.paintedCamera = this.camera();
  }

  /**
   * @param {Point} centre
   * @param {number} zoom
   */
  show(centre, zoom) {
    this.zoom = Math.min(Math.max(zoom, 1), MOST_ZOOM);
    /** @param {number} share */
    const within = (share) => (this.zoom === 1 ? 0.5 : Math.min(Math.max(share, 0), 1));
    this.centre = [within(centre[0]), within(centre[1])];
    // Until the reader zooms in, a finger on the map scrolls the page.
    this.frame.classList.toggle("zoomed", this.zoom > 1);
    if (this.scene.size <= MOST_LIVE_TIES) return this.repaint();
    const [now, then] = [this.camera(), this.paintedCamera];
    const growth = now.scale / then.scale;
    this.canvas.style.transform = `translate(${now.x - growth * then.x}px, ${now.y - growth * then.y}px) scale(${growth})`;
    window.clearTimeout(this.rest);
    this.rest = window.setTimeout(() => this.repaint(), REST_MS);
  }

  /**
   * Moves the picture by some pixels.
   * @param {Point} shift
   */
  pan(shift) {
    const { scale } = this.camera();
    const page = this.scene.view.page;
    this.show([this.centre[0] - shift[0] / scale / page[0], this.centre[1] - shift[1] / scale / page[1]], this.zoom);
  }

  /**
   * Zooms, and leaves a point of the frame where it is.
   * @param {number} factor
   * @param {Point} [point]
   */
  zoomBy(factor, point) {
    const [size, old] = [this.size(), this.zoom];
    this.show(this.centre, old * factor);
    const growth = this.zoom / old - 1;
    if (point) this.pan([growth * (size[0] / 2 - point[0]), growth * (size[1] / 2 - point[1])]);
  }

  /**
   * Brings a node to the middle, and near enough to see its neighbours.
   * @param {number} node
   */
  goTo(node) {
    if (!this.scene.has(node)) return;
    const [place, page] = [this.scene.place(node), this.scene.view.page];
    this.show([place[0] / page[0], place[1] / page[1]], Math.max(this.zoom, Math.sqrt(this.scene.nodes.length / 150)));
  }

  /**
   * The node nearest to a point of the frame, if one is within reach.
   * @param {Point} point
   * @param {number} reach
   */
  nodeAt(point, reach) {
    const painting = this.painting();
    let nearest = null;
    let least = reach;
    for (const node of this.scene.nodes) {
      const [x, y] = painting.place(node);
      const gap = Math.max(Math.hypot(x - point[0], y - point[1]) - painting.radius(node), 0);
      if (gap < least) [nearest, least] = [node, gap];
    }
    return nearest;
  }
}
