// One view at one size: which ties are kept, and how large and of what colour each mark is.
/* exported Scene */
"use strict";

const GREY = "#aaaaaa";
const WIDTH_CLASSES = 12;

/** @typedef {{ ink: string, share: number, isDashed: boolean, isFaint: boolean, ties: number[] }} Bundle */

class Scene {
  /**
   * @param {MapData} data
   * @param {View} view
   * @param {number} size
   */
  constructor(data, view, size) {
    this.data = data;
    this.view = view;
    this.size = size;
    this.isKept = new Uint8Array(data.ends.length / 2);
    this.strengths = new Float64Array(data.names.length);
    this.heaviest = 0;
    for (const tie of view.order.slice(0, size)) {
      this.isKept[tie] = 1;
      this.heaviest = Math.max(this.heaviest, this.weight(tie));
      for (const node of this.ends(tie)) this.strengths[node] += this.weight(tie);
    }
    /** The nodes that have a place, the strongest first. */
    this.nodes = [...data.names.keys()].filter((node) => this.has(node));
    this.nodes.sort((a, b) => this.strengths[b] - this.strengths[a]);
    this.strongest = this.strengths[this.nodes[0]] || 1;
    this.bundles = this.bundled();
  }

  /** @param {number} node */
  has(node) {
    return this.view.places[2 * node] !== null;
  }

  /**
   * @param {number} node
   * @returns {Point}
   */
  place(node) {
    return [(this.view.places[2 * node] ?? NaN) / 100, (this.view.places[2 * node + 1] ?? NaN) / 100];
  }

  /** @param {number} tie */
  ends(tie) {
    return [this.data.ends[2 * tie], this.data.ends[2 * tie + 1]];
  }

  /** @param {number} tie */
  weight(tie) {
    return Math.abs(this.data.weights?.[tie] ?? 1);
  }

  /** @param {number} node */
  ink(node) {
    const group = this.view.groups[node];
    if (this.strengths[node] === 0) return "#d4d4d4";
    return group === null ? GREY : this.view.inks[group];
  }

  /**
   * A node's ties, the kept ones and among those the heaviest first.
   * @param {number} node
   */
  tiesOf(node) {
    const ties = [];
    for (const [position, end] of this.data.ends.entries()) if (end === node) ties.push(position >> 1);
    return ties.sort((a, b) => this.isKept[b] - this.isKept[a] || this.weight(b) - this.weight(a));
  }

  /** The kept ties that look alike, so that a few strokes draw them all. The faint and thin come first. */
  bundled() {
    const { data, view } = this;
    /** @type {Map<string, Bundle>} */
    const bundles = new Map();
    for (const tie of view.order.slice(0, this.size)) {
      const [source, target] = this.ends(tie);
      if (!this.has(source) || !this.has(target)) continue;
      const group = view.scaleEnds ? null : view.groups[source];
      const isDashed = (data.weights?.[tie] ?? 1) < 0;
      const isFaint = view.support !== null && view.support[tie] < data.firmSupport;
      let ink = group !== null && group === view.groups[target] ? view.inks[group] : "#555555";
      if (isDashed) ink = "#cc0000";
      if (isFaint) ink = "#c8c8c8";
      const share = Math.ceil(WIDTH_CLASSES * Math.sqrt(this.weight(tie) / this.heaviest)) / WIDTH_CLASSES;
      const key = `${ink} ${share} ${isDashed}`;
      const bundle = bundles.get(key) ?? { ink, share, isDashed, isFaint, ties: [] };
      bundles.set(key, bundle);
      bundle.ties.push(tie);
    }
    return [...bundles.values()].sort((a, b) => Number(b.isFaint) - Number(a.isFaint) || a.share - b.share);
  }
}
