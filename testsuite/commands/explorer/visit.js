// Added to the end of a page, this uses it as a reader would, and leaves what it saw as the body's only text.
"use strict";

(() => {
  /** @param {string} selector */
  const all = (selector) => [...document.querySelectorAll(selector)];
  /** @param {string} selector */
  const texts = (selector) => all(selector).map((element) => element.textContent?.trim() ?? "");
  /** @param {Element} element */
  const click = (element) => element.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  /** @param {string} key */
  const press = (key, shiftKey = false) => document.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey }));
  const currentPass = () => texts("nav [aria-current=true] span")[0];
  const litSource = () => texts("#source .lit");
  const background = () => getComputedStyle(document.body).backgroundColor;

  /** @param {Element} button */
  function visitPass(button) {
    click(button);
    press("1");
    const seen = { name: currentPass(), isDimmed: button.matches(".unchanged"), lit: texts("#view .lit") };
    const result = all("#view .row").map((row) => `${row.textContent}\n`);
    press("2");
    const [removed, added] = [texts("#view .removed"), texts("#view .added")];
    press("3");
    return { ...seen, result: result.join(""), removed, added, ownSource: texts("#view .row")[0] };
  }

  /** Follows the last thing that is lit back to the source, from no line at all. */
  function goBack() {
    const last = all("#view .lit").at(-1);
    if (!last) return [];
    press("Escape");
    if (litSource().length > 0) throw new Error("Escape left a line lit");
    click(last);
    return litSource();
  }

  function countOverlaps() {
    const boxes = all("#view .box:not(.form)").map((box) => /** @type {SVGRectElement} */ (box).getBBox());
    /** @type {(a: DOMRect, b: DOMRect) => boolean} */
    const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    return boxes.filter((box, position) => boxes.slice(0, position).some((other) => meet(box, other))).length;
  }

  /** @param {string} kind */
  function visitPictures(kind) {
    click(all(`#${kind}`)[0]);
    const back = goBack();
    const titles = all("#view svg").length > 0 ? texts("#picture option") : [];
    titles.forEach(() => press("["));
    const pictures = titles.map((title) => {
      const seen = { title, texts: texts("#view text"), chosen: texts(".box.chosen ~ text"), overlaps: countOverlaps() };
      press("]");
      return seen;
    });
    return { back, pictures };
  }

  function visit() {
    const wanted = new URLSearchParams(location.search).get("line");
    const followWanted = () => {
      press("Escape");
      click(all("#source .row")[Number(wanted) - 1]);
    };
    const source = all("#source .row").map((row) => `${row.textContent}\n`);
    const keys = [false, true].map((isShifted) => {
      click(all("nav button")[0]);
      press("ArrowRight", isShifted);
      return currentPass();
    });
    followWanted();
    const passes = all("nav button").map(visitPass);
    press("1");
    const back = goBack();
    const pictures = ["tree", "flow", "egraph", "tiles"].map((kind) => {
      followWanted();
      return [kind, visitPictures(kind)];
    });
    const backgrounds = [background()];
    press("t");
    backgrounds.push(background());
    return { source: source.join(""), keys, passes, back, backgrounds, ...Object.fromEntries(pictures) };
  }

  const seen = JSON.stringify(visit());
  document.body.style.display = "none";
  document.body.replaceChildren(`seen:${seen}:seen`);
  console.info("visited");
})();
