// What is being shown, and the clicks and keys that change it.

/** @typedef {"result" | "diff" | "pass" | PictureKind} View */

/** @type {View[]} */
const VIEWS = ["result", "diff", "pass", "tree", "flow", "egraph", "tiles"];

/** A picture opens no smaller than can be read, and no larger than looks right. */
const OPENING_ZOOM = { least: 1, most: 1.4 };
const ZOOM_STEP = 1.25;
const SCROLL_STEP = 120;

const state = {
  pass: 0,
  view: VIEWS[0],
  /** @type {Line[]} The lines that are being followed. */
  lines: [],
  picture: { tree: data.pictures.tree.length > 1 ? 1 : 0, flow: 0, egraph: 0, tiles: 0 },
  /** @type {ReturnType<typeof draw> | undefined} */
  drawn: undefined,
  zoom: 1,
};

const viewPane = byId("view");
const chooser = /** @type {HTMLSelectElement} */ (byId("picture"));
const help = /** @type {HTMLDialogElement} */ (byId("help"));

/** @param {Pass} pass */
const changes = (pass) => pass.added.length + pass.removed.length > 0;

/** @param {Line | null} line */
const isFollowed = (line) => line !== null && state.lines.includes(line);

/** @param {Element} element */
const linesOf = (element) => element.getAttribute("data-lines")?.split(" ").map(Number) ?? [];

const pictureKind = () => (state.view in PICTURE_KINDS ? /** @type {PictureKind} */ (state.view) : undefined);

/**
 * @param {Element} pane
 * @param {Element[]} elements There may be more than a call can take as arguments.
 */
function fill(pane, elements) {
  pane.replaceChildren();
  for (const element of elements) pane.append(element);
}

function listPasses() {
  return data.passes.map((pass, position) => {
    const button = make("button", changes(pass) ? "" : "unchanged", make("span", "", pass.name), make("small", ""));
    button.title = pass.summary;
    button.onclick = () => showPass(position);
    if (pass.stage !== data.passes[position - 1]?.stage) byId("passes").append(make("h2", "", pass.stage));
    return byId("passes").appendChild(button);
  });
}

const passButtons = listPasses();

/** @param {number} position */
function showPass(position) {
  state.pass = position;
  showView(pictureKind() ? "result" : state.view);
}

/** @param {View} view */
function showView(view) {
  state.view = view;
  state.drawn = undefined;
  const kind = pictureKind();
  for (const other of VIEWS) byId(other).ariaSelected = String(other === view);
  passButtons.forEach((button, position) => (button.ariaCurrent = String(position === state.pass)));
  passButtons[state.pass].scrollIntoView({ block: "nearest" });
  viewPane.scrollTo(0, 0);
  if (kind) showPicture(kind);
  else showText();
  byId("tools").hidden = !state.drawn;
  light(viewPane);
  remember();
}

function showText() {
  const pass = data.passes[state.pass];
  const detail = state.view === "pass" ? pass.file : `${pass.input} → ${pass.output}`;
  byId("title").replaceChildren(pass.name, make("small", "", detail));
  byId("summary").textContent = pass.summary;
  if (state.view === "diff") fill(viewPane, diffListing(pass, data.passes[state.pass - 1]));
  else fill(viewPane, state.view === "pass" ? passListing(pass) : resultListing(pass));
}

/** @param {PictureKind} kind */
function showPicture(kind) {
  const [{ title, legend, absence }, pictures] = [PICTURE_KINDS[kind], data.pictures[kind]];
  byId("title").textContent = title;
  byId("summary").textContent = legend;
  if (pictures.length === 0) return fill(viewPane, [make("p", "", absence)]);
  const options = pictures.map((picture) => new Option(picture.title));
  fill(chooser, options);
  chooser.selectedIndex = state.picture[kind];
  state.drawn = draw(pictures[state.picture[kind]]);
  byId("tools").hidden = false;
  fill(viewPane, [state.drawn.svg]);
  zoomTo(Math.max(OPENING_ZOOM.least, fittingZoom()));
  viewPane.scrollTo(0, 0);
  if (kind !== "tiles") viewPane.querySelector(".box")?.scrollIntoView({ block: "nearest", inline: "center" });
  viewPane.scrollTop = 0;
}

/** @param {number} position */
function choosePicture(position) {
  const kind = pictureKind();
  if (!kind || !data.pictures[kind][position]) return;
  state.picture[kind] = position;
  showView(kind);
}

function fittingZoom() {
  const { width, height } = state.drawn ?? { width: 1, height: 1 };
  return Math.min(OPENING_ZOOM.most, (viewPane.offsetWidth - 2) / width, (viewPane.offsetHeight - 18) / height);
}

/**
 * What is in the middle of the pane stays there.
 * @param {number} zoom
 */
function zoomTo(zoom) {
  if (!state.drawn) return;
  const { scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight } = viewPane;
  state.zoom = Math.min(Math.max(zoom, 0.01), 8);
  state.drawn.svg.style.width = `${state.drawn.width * state.zoom}px`;
  state.drawn.svg.style.height = `${state.drawn.height * state.zoom}px`;
  viewPane.scrollTo(
    ((scrollLeft + clientWidth / 2) * viewPane.scrollWidth) / scrollWidth - clientWidth / 2,
    ((scrollTop + clientHeight / 2) * viewPane.scrollHeight) / scrollHeight - clientHeight / 2,
  );
}

/**
 * Lights up what comes from the followed lines, and brings it into sight if none of it is.
 * @param {HTMLElement} pane
 */
function light(pane) {
  const linked = [...pane.querySelectorAll("[data-lines]")];
  const lit = linked.filter((element) => element.classList.toggle("lit", linesOf(element).some(isFollowed)));
  const frame = pane.getBoundingClientRect();
  /** @param {Element} element */
  const isInSight = (element) => {
    // To measure a row on a sheet that is out of sight would lay that sheet out.
    const sheet = element.closest(".sheet")?.getBoundingClientRect();
    if (sheet && (sheet.bottom < frame.top || sheet.top > frame.bottom)) return false;
    const { top, bottom, left, right } = element.getBoundingClientRect();
    return top >= frame.top && bottom <= frame.bottom && right > frame.left && left < frame.right;
  };
  if (lit.length === 0 || lit.some(isInSight)) return;
  lit[0].scrollIntoView({ block: "center", inline: lit[0] instanceof SVGElement ? "center" : "start" });
}

/** @param {Line[]} lines */
function follow(lines) {
  state.lines = lines;
  const counts = data.listings.map((rows) => rows.filter((row) => data.rows[row][1].some(isFollowed)).length);
  passButtons.forEach((button, position) => {
    const [badge, count] = [/** @type {HTMLElement} */ (button.lastChild), counts[data.passes[position].listing]];
    badge.textContent = String(count);
    badge.hidden = count === 0;
  });
  showNotes();
  const kind = pictureKind();
  const before = kind && state.picture[kind];
  turnToFollowed();
  if (kind && state.picture[kind] !== before) showView(kind);
  light(byId("source"));
  light(viewPane);
  remember();
}

/** Of each kind, chooses the picture that has the greatest share of the followed lines. */
function turnToFollowed() {
  /** @param {Picture} picture */
  const share = ({ shapes }) => {
    const lines = shapes.flatMap(({ rows }) => rows.flatMap(([, , line]) => line ?? []));
    return lines.filter(isFollowed).length / Math.max(lines.length, 1);
  };
  for (const kind of /** @type {PictureKind[]} */ (Object.keys(PICTURE_KINDS))) {
    const shares = data.pictures[kind].map(share);
    // The picture in sight stays while it has anything to show.
    if (kind === state.view && shares[state.picture[kind]] > 0) continue;
    state.picture[kind] = shares.reduce((best, own, position) => (own > shares[best] ? position : best), state.picture[kind]);
  }
}

function showNotes() {
  const notes = data.notes.filter(([line]) => isFollowed(line));
  const rows = notes.map(([, rule, before, after]) => make("div", "", make("b", "", rule), ` ${before} ⇒ ${after}`));
  const otherwise = state.lines.length > 0 ? "No rule rewrote this code." : "Click a line to follow it through the passes.";
  fill(byId("notes"), [make("p", "", notes.length > 0 ? "The rules that shaped this code" : otherwise), ...rows]);
}

/** @param {MouseEvent} event */
function followClicked({ target }) {
  const linked = target instanceof Element ? target.closest("[data-lines]") : null;
  if (linked) follow(String(linesOf(linked)) === String(state.lines) ? [] : linesOf(linked));
}

/**
 * @param {number} direction
 * @param {boolean} takesAny
 */
function stepPass(direction, takesAny) {
  let position = state.pass + direction;
  while (data.passes[position] && !takesAny && !changes(data.passes[position])) position += direction;
  if (data.passes[position]) showPass(position);
}

/**
 * Goes to the nearest line of which anything comes.
 * @param {number} direction
 */
function stepLine(direction) {
  const lines = [...new Set(data.rows.flatMap(([, lines]) => lines))].sort((a, b) => (a - b) * direction);
  const next = lines.find((line) => state.lines.length === 0 || (line - state.lines[0]) * direction > 0);
  if (next) follow([next]);
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
  remember();
}

function switchWidth() {
  document.body.classList.toggle("wide");
  showView(state.view);
  light(byId("source"));
}

/** The address says what is shown, so that a slide can link to it. */
function remember() {
  const [kind, { theme }] = [pictureKind(), document.documentElement.dataset];
  const fields = new URLSearchParams({ pass: data.passes[state.pass].name, view: state.view });
  if (kind) fields.set("picture", String(state.picture[kind]));
  if (state.lines.length > 0) fields.set("line", state.lines.join(" "));
  if (theme) fields.set("theme", theme);
  clearTimeout(remembering);
  // Browsers refuse an address that changes as fast as a held key repeats.
  remembering = setTimeout(() => history.replaceState(null, "", `#${fields}`), 200);
}

let remembering = 0;

function recall() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const position = data.passes.findIndex((pass) => pass.name === fields.get("pass"));
  if (fields.has("theme")) document.documentElement.dataset.theme = fields.get("theme") ?? "";
  state.pass = Math.max(position, 0);
  follow(fields.get("line")?.split(" ").map(Number) ?? []);
  showView(VIEWS.find((view) => view === fields.get("view")) ?? "result");
  if (fields.has("picture")) choosePicture(Number(fields.get("picture")));
}

/** @type {Record<string, (isShifted: boolean) => void>} */
const KEYS = {
  ArrowLeft: (isShifted) => stepPass(-1, isShifted),
  ArrowRight: (isShifted) => stepPass(1, isShifted),
  ArrowUp: () => stepLine(-1),
  ArrowDown: () => stepLine(1),
  Escape: () => follow([]),
  ...Object.fromEntries(VIEWS.map((view, position) => [position + 1, () => showView(view)])),
  "[": () => choosePicture(chooser.selectedIndex - 1),
  "]": () => choosePicture(chooser.selectedIndex + 1),
  "+": () => zoomTo(state.zoom * ZOOM_STEP),
  "=": () => zoomTo(state.zoom * ZOOM_STEP),
  "-": () => zoomTo(state.zoom / ZOOM_STEP),
  0: () => zoomTo(fittingZoom()),
  h: () => viewPane.scrollBy(-SCROLL_STEP, 0),
  j: () => viewPane.scrollBy(0, SCROLL_STEP),
  k: () => viewPane.scrollBy(0, -SCROLL_STEP),
  l: () => viewPane.scrollBy(SCROLL_STEP, 0),
  w: switchWidth,
  t: switchTheme,
  "?": () => help.showModal(),
};

document.onkeydown = (event) => {
  const isForChooser = event.target === chooser && event.key.startsWith("Arrow");
  const isForBrowser = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  if (help.open || isForChooser || isForBrowser || !(event.key in KEYS)) return;
  event.preventDefault();
  KEYS[event.key](event.shiftKey);
};
for (const view of VIEWS) byId(view).onclick = () => showView(view);
for (const [id, key] of Object.entries({ larger: "+", smaller: "-", fit: "0", wide: "w", theme: "t", keys: "?" })) {
  byId(id).onclick = () => KEYS[key](false);
}
chooser.onchange = () => choosePicture(chooser.selectedIndex);
byId("source").onclick = viewPane.onclick = followClicked;
viewPane.onmousemove = ({ buttons, target, movementX, movementY }) => {
  if (buttons === 1 && target instanceof SVGElement) viewPane.scrollBy(-movementX, -movementY);
};
window.onhashchange = recall;

byId("name").textContent = data.files[0].name;
byId("settings").textContent = data.settings;
document.title = `${data.files[0].name} · nanoc`;
fill(byId("source"), sourceListing());
recall();
