// Unpack the map's data and start the page.

import { keepAddress, readAddress } from "./address.js";
import { startControls } from "./controls.js";
import { Explorer } from "./explorer.js";
import { watchFrame } from "./framed.js";
import { byId, say } from "./text.js";
import { unpack } from "./unpack.js";

try {
  // Labels are measured as they appear, so their font must be there first.
  const fonts = [...document.fonts].map((font) => font.load());
  const [data] = await Promise.all([unpack(byId("data").textContent), ...fonts]);
  watchFrame();
  // For the browser's console, and for pages that embed this one.
  const explorer = (window.explorer = new Explorer(data));
  // The keys take room from the map, so they come before the view is chosen.
  startControls(explorer);
  explorer.useLevel(explorer.levels.find((level) => level.main));
  explorer.recount();
  explorer.pilot.fit();
  explorer.pilot.goHome(false);
  readAddress(explorer);
  explorer.pilot.fit();
  await explorer.start();
  explorer.send("rest");
  keepAddress(explorer);
  byId("status").hidden = true;
  document.body.dataset.state = "ready";
} catch (error) {
  byId("status").textContent = say("failed");
  document.body.dataset.state = "failed";
  throw error;
}
