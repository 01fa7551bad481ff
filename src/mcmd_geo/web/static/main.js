// Unpack the map's data and start the page.

import { startControls } from "./controls.js";
import { Explorer } from "./explorer.js";
import { byId } from "./text.js";

async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

try {
  // Labels are measured as they appear, so their font must be there first.
  const fonts = [...document.fonts].map((font) => font.load());
  const [data] = await Promise.all([unpack(byId("data").textContent), ...fonts]);
  // For the browser's console, and for pages that embed this one.
  window.explorer = new Explorer(data);
  await window.explorer.start();
  startControls(window.explorer);
  byId("status").hidden = true;
  document.body.dataset.state = "ready";
} catch (error) {
  byId("status").textContent =
    "The map could not be drawn. It needs a browser from 2023 or later, with WebGL 2 switched on.";
  document.body.dataset.state = "failed";
  throw error;
}
