// Paints a scene on a canvas, in CSS pixels.
/* global paintNames */
/* exported Painting */
"use strict";

/** Lines are thinned and paled until they cover about this share of the picture. */
const MOST_COVER = 0.2;

/** @typedef {{ scale: number, x: number, y: number }} Camera Pixels for a unit of the page, and where its corner is */
/** @typedef {{ selected: number | null, found: number[], group: number | null }} Emphasis */

class Painting {
  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Point} size
   * @param {Scene} scene
   * @param {Camera} camera
   */
  constructor(pen, size, scene, camera) {
    this.pen = pen;
    this.size = size;
    this.scene = scene;
    this.camera = camera;
    const [width, height] = scene.view.page;
    const fitting = Math.min(size[0] / width, size[1] / height);
    /** Marks are in proportion to this. Zooming in makes them a little larger, and the gaps much more. */
    this.spacing = fitting * (camera.scale / fitting) ** 0.4 * Math.sqrt((width * height) / Math.max(scene.nodes.length, 1));
  }

  /**
   * @param {number} node
   * @returns {Point}
   */
  place(node) {
    const [x, y] = this.scene.place(node);
    return [this.camera.x + this.camera.scale * x, this.camera.y + this.camera.scale * y];
  }

  /**
   * The area is in proportion to the strength, down to the least that can be seen.
   * @param {number} node
   */
  radius(node) {
    const most = Math.min(Math.max(this.spacing / 3.5, 4), this.scene.view.isMap ? 11 : 18);
    const least = Math.min(Math.max(this.spacing / 18, 1), 3.5);
    return Math.max(most * Math.sqrt(this.scene.strengths[node] / this.scene.strongest), least);
  }

  /** @param {Point} point */
  contains([x, y]) {
    return x >= 0 && y >= 0 && x <= this.size[0] && y <= this.size[1];
  }

  /** @param {Emphasis} emphasis */
  paint({ selected, found, group }) {
    const { pen, scene } = this;
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, ...this.size);
    this.paintGround();
    const ownTies = selected === null ? [] : scene.tiesOf(selected).filter((tie) => scene.isKept[tie]);
    const inFocus = new Set(selected === null ? [] : [selected, ...ownTies.flatMap((tie) => scene.ends(tie))]);
    for (const node of group === null ? [] : scene.nodes) if (scene.view.groups[node] === group) inFocus.add(node);
    const widest = this.paintTies(inFocus.size > 0 ? 0.3 : 1);
    pen.globalAlpha = 0.85;
    for (const tie of ownTies) {
      this.stroke([tie], "#222", Math.max(widest * Math.sqrt(scene.weight(tie) / scene.heaviest), 0.8));
    }
    const visible = scene.nodes.filter((node) => this.contains(this.place(node)));
    for (const node of [...visible].reverse()) {
      pen.globalAlpha = inFocus.size === 0 || inFocus.has(node) ? 1 : 0.25;
      pen.fillStyle = scene.ink(node);
      pen.beginPath();
      pen.arc(...this.place(node), this.radius(node), 0, 2 * Math.PI);
      pen.fill();
    }
    pen.globalAlpha = 1;
    const ringed = selected === null ? found : [selected];
    const nameable = visible.filter((node) => (inFocus.size > 0 ? inFocus.has(node) : scene.strengths[node] > 0));
    paintNames(this, new Set(ringed), nameable);
  }

  /** Runs `paint` in the units of the page. @param {() => void} paint */
  onPage(paint) {
    this.pen.save();
    this.pen.transform(this.camera.scale, 0, 0, this.camera.scale, this.camera.x, this.camera.y);
    paint();
    this.pen.restore();
  }

  paintGround() {
    const { pen } = this;
    const [areas, lines] = this.scene.data.ground ?? [[], []];
    this.onPage(() => {
      pen.lineWidth = 0.8 / this.camera.scale;
      pen.fillStyle = "#eeece6";
      pen.strokeStyle = "#fff";
      for (const area of areas.map((path) => new Path2D(path))) {
        pen.fill(area, "evenodd");
        pen.stroke(area);
      }
      pen.strokeStyle = "#c4c0b6";
      pen.stroke(new Path2D(lines.join("")));
    });
  }

  /**
   * Returns the width of the heaviest tie.
   * @param {number} opacity
   */
  paintTies(opacity) {
    const { pen, scene } = this;
    let ink = 1;
    const visible = scene.bundles.map((bundle) => {
      const ties = bundle.ties.filter((tie) => {
        const length = this.visibleLength(tie);
        ink += length * bundle.share;
        return length > 0;
      });
      return { ...bundle, ties };
    });
    const fitting = (MOST_COVER * this.size[0] * this.size[1]) / ink;
    const [thinnest, boldest] = scene.data.weights ? [1.5, this.spacing / 12] : [0.7, this.spacing / 40];
    // The ties of a map crowd where its cities are, however much room is elsewhere.
    const [limit, usualOpacity] = scene.data.routes ? [1.8, 0.45] : [6, 0.65];
    const widest = Math.max(Math.min(boldest, fitting, limit), thinnest);
    pen.globalAlpha = opacity * Math.max(usualOpacity * Math.min(fitting / widest, 1), 0.12);
    for (const bundle of visible) {
      pen.setLineDash(bundle.isDashed ? [5, 4] : []);
      this.stroke(bundle.ties, bundle.ink, Math.max(widest * bundle.share, 0.3));
    }
    pen.setLineDash([]);
    return widest;
  }

  /**
   * About how long a tie is on the canvas, or 0 if it is off it.
   * @param {number} tie
   */
  visibleLength(tie) {
    const [from, to] = this.scene.ends(tie).map((node) => this.place(node));
    const isOff = [0, 1].some((axis) => Math.max(from[axis], to[axis]) < 0 || Math.min(from[axis], to[axis]) > this.size[axis]);
    // A route on the earth may come into view although its chord does not.
    if (isOff) return this.scene.data.routes ? 1e-6 : 0;
    return Math.min(Math.hypot(to[0] - from[0], to[1] - from[1]), this.size[0]);
  }

  /**
   * @param {number[]} ties
   * @param {string} ink
   * @param {number} width
   */
  stroke(ties, ink, width) {
    const { pen, scene } = this;
    const routes = scene.data.routes;
    pen.strokeStyle = ink;
    pen.lineWidth = routes ? width / this.camera.scale : width;
    // Each tie is a stroke of its own, since one path of many crossing lines is far slower to fill.
    if (routes) return this.onPage(() => ties.forEach((tie) => pen.stroke(new Path2D(routes[tie]))));
    for (const tie of ties) {
      const [from, to] = scene.ends(tie).map((node) => this.place(node));
      pen.beginPath();
      pen.moveTo(...from);
      if (scene.data.isDirected) this.traceArc(from, to, width);
      else pen.lineTo(...to);
      pen.stroke();
    }
  }

  /**
   * An arc bends to its left, clear of its opposite, and has its arrowhead in the middle.
   * @param {Point} from
   * @param {Point} to
   * @param {number} width
   */
  traceArc(from, to, width) {
    const [across, down] = [to[0] - from[0], to[1] - from[1]];
    /** @type {(along: number, left: number) => Point} */
    const at = (along, left) => [from[0] + along * across + left * down, from[1] + along * down - left * across];
    const head = Math.min((3 + width) / Math.hypot(across, down), 0.15);
    this.pen.quadraticCurveTo(...at(0.5, 0.12), ...to);
    this.pen.moveTo(...at(0.5 - head, 0.06 + 0.8 * head));
    this.pen.lineTo(...at(0.5 + head, 0.06));
    this.pen.lineTo(...at(0.5 - head, 0.06 - 0.8 * head));
  }
}
