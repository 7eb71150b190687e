// Our additions to JupyterLite's page: room for the notebook on a phone, menus that answer a tap,
// and a message when Python cannot be downloaded.
(() => {
  "use strict";
  const { element, unreachable } = tradecreditLive;

  // The side panels would take nearly the whole of a narrow screen. JupyterLite opens the list of
  // files late in its start, so we keep it shut until the reader touches a tab or a menu.
  let asked = false;
  addEventListener("pointerdown", ({ target }) => (asked ||= target.closest(".jp-SideBar, #jp-MainMenu")), true);
  function makeRoom(shell) {
    if (asked || !matchMedia("(max-width: 760px)").matches) return;
    if (!shell.leftCollapsed) shell.collapseLeft();
    if (shell.isSideTabBarVisible("right")) shell.toggleSideTabBarVisibility("right");
  }

  // A menu chooses the item that the pointer last moved over, and a still finger moves over none.
  addEventListener("pointerdown", ({ target, clientX, clientY }) => {
    target.closest(".lm-Menu")?.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
  }, true);

  const starting = setInterval(async () => {
    if (!window.jupyterapp) return;
    clearInterval(starting);
    await jupyterapp.restored;
    makeRoom(jupyterapp.shell);
    jupyterapp.shell.layoutModified.connect(makeRoom);
  }, 100);

  const channel = new BroadcastChannel("tradecredit-downloads");
  channel.onmessage = ({ data: url }) => {
    channel.close(); // one message is enough, however many files fail
    const again = element("button", "Try again");
    again.addEventListener("click", () => location.reload());
    const message = element("div", "", "lite-failure");
    message.role = "alert";
    const close = element("button", "Close");
    close.addEventListener("click", () => message.remove());
    message.append(element("p", unreachable(url)), again, " ", close);
    document.body.append(message);
  };
})();
