// The views that are text: the source, and a pass's result, diff and own file.
/* exported sourceListing, resultListing, diffListing, passListing */

/** The browser lays out only those sheets of a long listing that are in sight. */
const ROWS_IN_A_SHEET = 40;

/** Unchanged rows that a diff shows on each side of a change. */
const CONTEXT = 3;

const DUMP_TOKENS = /(?<string>"(?:\\.|[^"\\])*")|(?<=\()(?<head>[^\s()"]+)|(?<=[ (])(?<number>-?\d[^\s()]*)/g;
const NANO_TOKENS = new RegExp(`(?<comment>;.*)|${DUMP_TOKENS.source}`, "g");
const RUST_TOKENS =
  /(?<comment>\/\/.*)|(?<string>"(?:\\.|[^"\\])*")|\b(?<head>fn|let|pub|use|if|else|match|for|while|impl|struct|enum|const|return)\b/g;

/**
 * @param {string} text
 * @param {string | number} margin
 * @param {RegExp} [tokens] The name of the group that matches is the token's class.
 */
function textRow(text, margin, tokens) {
  const row = make("div", "row");
  row.dataset.margin = String(margin);
  let done = 0;
  for (const token of tokens ? text.matchAll(tokens) : []) {
    const kind = ["head", "number", "string"].find((name) => token.groups?.[name]) ?? "comment";
    row.append(text.slice(done, token.index), make("span", kind, token[0]));
    done = token.index + token[0].length;
  }
  row.append(text.slice(done));
  return row;
}

/**
 * @param {number} number
 * @param {string | number} margin
 * @param {string} [kind]
 */
function dumpRow(number, margin, kind) {
  const [text, lines] = data.rows[number];
  const row = textRow(text, margin, DUMP_TOKENS);
  linkTo(row, lines);
  if (kind) row.classList.add(kind);
  return row;
}

/** @param {HTMLElement[]} rows */
function inSheets(rows) {
  return Array.from({ length: Math.ceil(rows.length / ROWS_IN_A_SHEET) }, (_, number) => {
    const sheet = make("div", "sheet", ...rows.slice(number * ROWS_IN_A_SHEET, (number + 1) * ROWS_IN_A_SHEET));
    sheet.style.setProperty("--rows", String(sheet.childElementCount));
    return sheet;
  });
}

function sourceListing() {
  let line = 0;
  return data.files.flatMap((file) => {
    const rows = file.lines.map((text, position) => {
      const row = textRow(text, position + 1);
      row.style.setProperty("--indent", String(text.replaceAll("\t", "    ").search(/\S|$/)));
      linkTo(row, [++line]);
      return row;
    });
    return data.files.length > 1 ? [make("h2", "", file.name), ...rows] : rows;
  });
}

/** @param {Pass} pass */
function resultListing(pass) {
  const rows = data.listings[pass.listing].map((number, position) => dumpRow(number, position + 1));
  return rows.length > 0 ? inSheets(rows) : [make("p", "", "The program has no routine of that name at this point.")];
}

/**
 * @param {Pass} pass
 * @param {Pass | undefined} previous
 */
function diffListing(pass, previous) {
  const [removed, added] = [new Set(pass.removed), new Set(pass.added)];
  if (removed.size + added.size === 0) return [make("p", "", "This pass changes nothing in this program.")];
  const [before, after] = [previous ? data.listings[previous.listing] : [], data.listings[pass.listing]];
  /** @type {[number: number, margin: string, kind?: string][]} */
  const merged = [];
  for (let old = 0, now = 0; old < before.length || now < after.length; ) {
    if (removed.has(old)) merged.push([before[old++], "−", "removed"]);
    else if (added.has(now)) merged.push([after[now++], "+", "added"]);
    else {
      merged.push([after[now++], String(now)]);
      old++;
    }
  }
  /** @param {number} position */
  const isShown = (position) =>
    merged.slice(Math.max(0, position - CONTEXT), position + CONTEXT + 1).some(([, , kind]) => kind);
  const rows = merged.flatMap((row, position) => {
    if (isShown(position)) return [dumpRow(...row)];
    return position === 0 || isShown(position - 1) ? [make("div", "row gap", "⋯")] : [];
  });
  return inSheets(rows);
}

/** @param {Pass} pass */
function passListing(pass) {
  const tokens = pass.file.endsWith(".rs") ? RUST_TOKENS : NANO_TOKENS;
  const lines = data.passFiles[pass.file].trimEnd().split("\n");
  return inSheets(lines.map((text, position) => textRow(text, position + 1, tokens)));
}
