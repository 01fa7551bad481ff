// An article may show only a part of the frame that holds this page. Panels keep to that part.

const stage = document.querySelector("main");
const STEPS = 100;
const cut = { top: 0, bottom: 0 };

/** The top and bottom of the part of the map that the reader can see. */
export const visiblePart = () => ({ top: cut.top, bottom: stage.clientHeight - cut.bottom });

export function watchFrame() {
  if (window.self === window.top) return;
  const note = (entries) => {
    const { isIntersecting, intersectionRect: seen, boundingClientRect: whole } = entries.at(-1);
    for (const [side, pixels] of [
      ["top", seen.top - whole.top],
      ["bottom", whole.bottom - seen.bottom],
    ]) {
      cut[side] = isIntersecting ? pixels : 0;
      document.body.style.setProperty(`--cut-${side}`, `${cut[side]}px`);
    }
  };
  const threshold = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);
  new IntersectionObserver(note, { threshold }).observe(stage);
}

/** Scroll a list to one of its items. `scrollIntoView` would scroll the article as well. */
export function scrollWithin(list, item) {
  const [outer, inner] = [list, item].map((each) => each.getBoundingClientRect());
  list.scrollTop += Math.min(inner.top - outer.top, Math.max(0, inner.bottom - outer.bottom));
}
