// The data of the map, as `drawing/map_data.rs` writes them. Nodes and ties are numbered from 0.
/* exported readMapData */
"use strict";

/**
 * @typedef {object} MapData
 * @property {string[]} names
 * @property {number[]} degrees Each node's ties in the network, of which the page may hold only some
 * @property {number[]} ends Two for each tie
 * @property {number[] | null} weights Below 0 for a negative tie
 * @property {boolean} areDistances Whether the weights are the reciprocals of the file's
 * @property {boolean} isDirected
 * @property {number} tieCount In the network
 * @property {number} firmSupport A tie with less is drawn faintly
 * @property {{ noun: string, titles: string[], counts: number[], listed: number[][] } | null} papers
 * @property {string[] | null} routes On a map of the earth, the path of each tie
 * @property {[areas: string[], lines: string[]] | null} ground The paths of the basemap
 * @property {View[]} views
 * @property {number} first The view that the page opens on
 */

/**
 * @typedef {object} View A backbone, or the network
 * @property {string} name
 * @property {string} layout In words
 * @property {string | null} credit That of the basemap
 * @property {number} isolated How many nodes are left out for having no tie
 * @property {Point} page The size of the whole picture
 * @property {boolean} isMap Whether the places are coordinates
 * @property {(number | null)[]} places Two for each node, in hundredths of the page's units
 * @property {number[]} order The ties, as ever larger cuts take them
 * @property {number} size How many of them the backbone keeps
 * @property {boolean} hasSlider
 * @property {number[] | null} support By tie
 * @property {(number | null)[]} groups By node, a position among the inks
 * @property {string[]} inks
 * @property {string} meaning That of the colours
 * @property {string[]} groupNames
 * @property {[string, string] | null} scaleEnds If the colours show a number
 */

/** @typedef {[x: number, y: number]} Point */

/** @returns {MapData | null} */
function readMapData() {
  return JSON.parse(document.getElementById("map-data")?.textContent ?? "null");
}
