// Draws a picture that nanoc has laid out.
/* exported PICTURE_KINDS, draw */

// As in `pictures/mod.rs`.
const ROW_HEIGHT = 18;
const PADDING = 6;

const MARGIN = 20;

/** @type {Record<PictureKind, {title: string, legend: string, absence: string}>} */
const PICTURE_KINDS = {
  tree: {
    title: "Syntax tree",
    legend: "The program as the parser read it, with its operators grouped.",
    absence: "A dump has no syntax tree.",
  },
  flow: {
    title: "Flow graph",
    legend: "Each block has the variables that are live into and out of it. A green edge is taken if the test holds, a dashed red one if not.",
    absence: "This dump is past the stage that has a flow graph.",
  },
  egraph: {
    title: "E-graph",
    legend: "A dashed box holds equal forms. The chosen forms are filled, and the rule that made a form is under its name.",
    absence: "There is no e-graph: none is built at -O0 or for Java on the JVM, and none is drawn if nothing is computed.",
  },
  tiles: {
    title: "Tile cover",
    legend: "Joined nodes of one colour are one tile. Its root says what it makes, its name and its cost.",
    absence: "No instructions are selected on this way through the passes.",
  },
};

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function figure(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * A path along the points, with its corners rounded.
 * @param {Point[]} points
 */
function curve(points) {
  const bends = points.slice(1, -1).map(([x, y], position) => {
    const [[fromX, fromY], [toX, toY]] = [points[position], points[position + 2]];
    return `L${(fromX + x) / 2},${(fromY + y) / 2}Q${x},${y} ${(x + toX) / 2},${(y + toY) / 2}`;
  });
  return `M${points[0]}${bends.join("")}L${points.at(-1)}`;
}

/** @param {Shape} shape */
function drawShape({ kind, at: [x, y], size: [width, height], rows }) {
  const group = figure("g", {}, figure("rect", { class: `box ${kind}`, x, y, width, height }));
  rows.forEach(([text, rowKind, line], position) => {
    const top = y + PADDING / 2 + position * ROW_HEIGHT;
    if (line !== null) {
      const band = figure("rect", { class: "band", x: x + 3, y: top, width: width - 6, height: ROW_HEIGHT });
      linkTo(band, [line]);
      group.append(band);
    }
    group.append(figure("text", { class: rowKind, x: x + PADDING, y: top + 13.5, "pointer-events": "none" }, text));
  });
  return group;
}

/**
 * The picture's element, and its size before any zoom.
 * @param {Picture} picture
 */
function draw({ title, shapes, links }) {
  const corners = shapes.flatMap(({ at, size }) => [at, [at[0] + size[0], at[1] + size[1]]]);
  const points = corners.concat(links.flatMap((link) => link.points));
  const [[left, width], [top, height]] = [0, 1].map((axis) => {
    const least = points.reduce((least, point) => Math.min(least, point[axis]), Infinity);
    const most = points.reduce((most, point) => Math.max(most, point[axis]), -Infinity);
    return [least - MARGIN, most - least + 2 * MARGIN];
  });
  const size = { markerUnits: "userSpaceOnUse", markerWidth: 9, markerHeight: 8 };
  const head = figure("path", { d: "M0,0L9,4L0,8z" });
  const arrowhead = figure("marker", { id: "arrowhead", refX: 9, refY: 4, orient: "auto", ...size }, head);
  const svg = figure("svg", { viewBox: `${left} ${top} ${width} ${height}`, "aria-label": title }, arrowhead);
  for (const shape of shapes) svg.append(drawShape(shape));
  for (const { kind, points } of links) {
    const path = figure("path", { class: `link ${kind}`, d: curve(points) });
    // An arrow may start inside a box; a tree's branches go behind theirs.
    if (kind.startsWith("arrow")) svg.append(path);
    else svg.prepend(path);
  }
  return { svg, width, height };
}
