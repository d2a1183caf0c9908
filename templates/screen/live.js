// Keeps the page that `build --watch` serves up to date, and the reader in the same place. No file holds this script.
"use strict";
(() => {
  const NOTICE = "pipebasis-notice";
  const STALE = "Stale: ";
  const LONGEST_SILENCE = 15000; // ms. The server answers within a few seconds, news or none
  const RETRY = 500;
  const MOST_ANCHORS = 200;
  const STOPPED = `<div><p><b>The watch has stopped.</b> Any report below may be <b>stale</b>: saves no longer reach it.
    Run <code>pipebasis build --watch</code> again, and open the address that it prints.</p></div>`;

  const notice = (page = document) => page.getElementById(NOTICE);
  const isFolded = (element) => element.closest("details:not([open])");
  const folds = (page) => page.querySelectorAll("details");
  const foldName = (fold) => fold.querySelector("[id]")?.id ?? fold.querySelector("summary")?.textContent;

  // Both outlast a report that lacks the place or the fold, as one does while its studies are pending.
  const opened = new Map();
  let held = null;

  async function fetched(path) {
    const response = await fetch(path, { signal: AbortSignal.timeout(LONGEST_SILENCE) });
    if (!response.ok) throw new Error(response.statusText);
    return new DOMParser().parseFromString(await response.text(), "text/html");
  }

  // One open fold of each chapter. The first page after a save has the folds of those chapters alone.
  function wanted() {
    const open = [...document.querySelectorAll("details[open] > [id]")];
    return new Map(open.map(({ id, parentNode }) => [parentNode.parentNode, encodeURIComponent(id)])).values();
  }

  // Each anchor and its height in the window: those in view from the top down, and then the nearest others.
  function place() {
    const distance = ({ top }) => (top >= 0 && top < innerHeight ? top : innerHeight + Math.abs(top));
    return [...document.querySelectorAll("body [id]:not(svg *, nav, .menu, details:not([open]) *)")]
      .filter((element) => element.id !== NOTICE && element.getClientRects().length)
      .map((element) => ({ id: element.id, top: element.getBoundingClientRect().top }))
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, MOST_ANCHORS);
  }

  function returnTo(anchors) {
    for (const { id, top } of anchors) {
      const element = document.getElementById(id);
      if (element && !isFolded(element) && element.getClientRects().length) {
        scrollBy({ top: element.getBoundingClientRect().top - top, behavior: "instant" });
        break;
      }
    }
    held = { anchors, at: scrollY };
  }

  // Changes only what differs, so that the browser need not lay out the whole report again.
  function patch(old, fresh) {
    if (old.isEqualNode(fresh)) return;
    if (old.nodeType !== Node.ELEMENT_NODE || old.nodeName !== fresh.nodeName) return old.replaceWith(fresh);
    for (const { name } of [...old.attributes]) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
    for (const attribute of fresh.attributes) {
      if (old.getAttribute(attribute.name) !== attribute.value) old.setAttributeNode(attribute.cloneNode());
    }
    const [before, after] = [[...old.childNodes], [...fresh.childNodes]];
    if (before.length === after.length) before.forEach((child, n) => patch(child, after[n]));
    else old.replaceChildren(...after);
  }

  async function show(page) {
    const anchors = held?.at === scrollY ? held.anchors : scrollY > 0 ? place() : [];
    for (const fold of folds(document)) opened.set(foldName(fold), fold.open);
    for (const fold of folds(page)) fold.open = opened.get(foldName(fold)) ?? fold.open;
    const isFirst = !notice().dataset.edition;
    patch(document.head, page.head);
    patch(document.body, page.body);
    if (isFirst && location.hash) return location.replace(location.hash);
    returnTo(anchors);
    await document.fonts.ready;
    if (held.at === scrollY) returnTo(anchors);
  }

  function markTitle() {
    const title = document.title.startsWith(STALE) ? document.title.slice(STALE.length) : document.title;
    document.title = notice().classList.contains("stale") && notice().dataset.edition ? STALE + title : title;
  }

  function markStopped() {
    if (notice().classList.contains("stopped")) return;
    Object.assign(notice(), { className: "stopped stale", hidden: false, innerHTML: STOPPED });
    notice().dataset.serial = "";
  }

  async function follow() {
    for (;;) {
      markTitle();
      try {
        const news = notice(await fetched(`/notice?${[notice().dataset.serial, ...wanted()].join("&")}`));
        // A new report comes with its own notice, so that the old one is never shown as current.
        if (news.dataset.edition !== notice().dataset.edition) await show(await fetched("/"));
        else patch(notice(), news);
      } catch {
        markStopped();
        markTitle();
        await new Promise((resume) => setTimeout(resume, RETRY));
      }
    }
  }

  addEventListener("DOMContentLoaded", follow);
})();
