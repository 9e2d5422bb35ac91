// The page does not know how deep its address is, so it climbs until it finds the site's top.
(async () => {
  const home = document.querySelector("a");
  if (!home || !location.protocol.startsWith("http")) return;
  const depth = location.pathname.split("/").length - 1;
  for (let up = "./", step = 0; step < depth; step++, up += "../") {
    if ((await fetch(`${up}_static/logo.svg`, { method: "HEAD" })).ok) {
      home.href = `${up}index.html`;
      return;
    }
  }
})();
