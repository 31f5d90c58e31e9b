// Menus are <details name="menu">, which work without this script. It only closes them.
document.addEventListener("click", (event) => {
  const menu = document.querySelector("details[name=menu][open]");
  if (menu && event.isTrusted && !menu.contains(event.target)) menu.open = false;
});

document.addEventListener("keydown", (event) => {
  const menu = document.querySelector("details.menu[open]");
  if (!menu || event.key !== "Escape") return;
  menu.open = false;
  menu.querySelector("summary").focus();
  event.preventDefault();
});
