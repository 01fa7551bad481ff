// The slider of periods, and the button that plays them in turn.

import { byId, say, setText } from "./text.js";

// Milliseconds. Many periods go by faster, so that all are played in about the same time.
const [WHOLE_PLAY, SHORTEST_STEP, LONGEST_STEP] = [12000, 250, 1200];

export function startSlider(explorer) {
  const { census, data, map } = explorer;
  const [slider, button, last] = [byId("period"), byId("play"), data.periods.length - 1];
  const step = Math.max(SHORTEST_STEP, Math.min(LONGEST_STEP, WHOLE_PLAY / data.periods.length));
  let timer;

  // Figures change in length, and must not move the map and the slider up and down as they wrap.
  const bands = [byId("heading"), document.querySelector("footer")];
  addEventListener("resize", () => bands.forEach((band) => (band.style.minHeight = "")));

  function goTo(period) {
    for (const band of bands) band.style.minHeight = `${band.getBoundingClientRect().height}px`;
    census.period = period;
    explorer.recount();
  }

  function play(playing) {
    clearTimeout(timer);
    explorer.playing = playing;
    button.classList.toggle("playing", playing);
    button.title = button.ariaLabel = say(playing ? "pause" : "play");
  }

  function advance(period) {
    if (period === last) play(false);
    goTo(period);
    // The next step waits for this one to be drawn, so that a slow screen skips none.
    map.once("render", () => {
      clearTimeout(timer);
      if (explorer.playing) timer = setTimeout(() => advance(census.period + 1), step);
    });
  }

  function show() {
    slider.value = census.period;
    slider.ariaValueText = data.periods[census.period];
    setText("period-name", data.periods[census.period]);
    if (census.period === last) play(false);
  }

  slider.max = last;
  slider.oninput = () => {
    play(false);
    goTo(slider.valueAsNumber);
  };
  button.onclick = () => {
    play(!explorer.playing);
    if (explorer.playing) advance(census.period === last ? 0 : census.period + 1);
  };
  const longest = Math.max(...data.periods.map((name) => name.length));
  byId("period-name").style.minWidth = `${Math.min(longest, 16)}ch`;
  setText("first-period", data.periods[0]);
  setText("last-period", data.periods[last]);
  byId("timeline").hidden = last < 1;
  explorer.on("recount", show);
  show();
}
