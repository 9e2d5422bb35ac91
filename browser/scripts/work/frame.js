/* global exchange */

// The script of store.html. On file://, Firefox gives each file a storage of its own, so every page
// keeps its work in this file's, through a frame. On a web server it does nothing, since any other
// site could frame it there.
if (location.protocol === "file:") {
  // A page that can see this item shares our storage, and needs no frame.
  exchange("nini:", [["one-storage", "1"]]);
  addEventListener("message", ({ source, data }) => {
    if (source === parent && data?.prefix?.startsWith("nini:work:")) parent.postMessage(exchange(data.prefix, data.writes, data.start), "*");
  });
  addEventListener("storage", () => parent.postMessage(null, "*"));
}
