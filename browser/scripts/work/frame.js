/* global exchange */

// The script of store.html. On file://, Firefox gives each file a storage of its own, so every page
// keeps its work in this file's, through a frame. On a web server it does nothing, since any other
// site could frame it there.
if (location.protocol === "file:") {
  // A page that can see this item shares our storage, and needs no frame.
  exchange("nini:", [["one-storage", "1"]]);
  addEventListener("message", ({ source, data, ports: [port] }) => {
    if (source !== parent || !String(data).startsWith("nini:work:")) return;
    port.onmessage = ({ data: writes }) => port.postMessage(exchange(data, writes));
    addEventListener("storage", () => port.postMessage(null));
  });
}
