// What nanoc wrote into the page, and ways to make elements. The scripts are joined into one, with this first.
// Text only ever enters the page as a text node or an attribute's value.
/* exported data, make, linkTo */
"use strict";

/**
 * @typedef {number} Line A source line. Those of each further file follow those of the one before.
 * @typedef {[x: number, y: number]} Point
 * @typedef {"tree" | "flow" | "egraph" | "tiles"} PictureKind
 */

/**
 * @typedef {object} Pass
 * @property {string} name
 * @property {string} stage
 * @property {string} input
 * @property {string} output
 * @property {string} summary
 * @property {string} file
 * @property {number} listing
 * @property {number[]} removed Positions in the listing of the pass before.
 * @property {number[]} added Positions in its own.
 */

/**
 * @typedef {{kind: string, at: Point, size: Point, rows: [text: string, kind: string, line: Line | null][]}} Shape
 * @typedef {{title: string, shapes: Shape[], links: {kind: string, points: Point[]}[]}} Picture
 */

/**
 * @typedef {object} Data
 * @property {string} settings
 * @property {{name: string, lines: string[]}[]} files
 * @property {Pass[]} passes
 * @property {[text: string, lines: Line[]][]} rows
 * @property {number[][]} listings Each is the numbers of its rows.
 * @property {Record<string, string>} passFiles
 * @property {Record<PictureKind, Picture[]>} pictures
 * @property {[line: Line, rule: string, before: string, after: string][]} notes
 */

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");

/** @param {string} id */
function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * @param {string} tag
 * @param {string} kind
 * @param {(Node | string)[]} children
 */
function make(tag, kind, ...children) {
  const element = document.createElement(tag);
  if (kind) element.className = kind;
  element.append(...children);
  return element;
}

/**
 * Has an element light up with these lines, and lead to them when it is clicked.
 * @param {Element} element
 * @param {Line[]} lines
 */
function linkTo(element, lines) {
  if (lines.length > 0) element.setAttribute("data-lines", lines.join(" "));
}
