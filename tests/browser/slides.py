"""What must not happen on a slide."""

# Anything that scrolls, is cut off, or is too small to read from the back of a room.
FAULTS = """() => {
  const slide = document.querySelector(".slide");
  const faults = [];
  const main = document.querySelector("[data-testid=stMain]") ?? document.documentElement;
  if (main.scrollHeight > main.clientHeight || main.scrollWidth > main.clientWidth) faults.push("the page scrolls");
  const choices = slide.querySelector(".choices");
  const mostHeight = (slide.querySelector(".votes") ? 2.5 : 2) * parseFloat(getComputedStyle(slide).fontSize);
  if (choices?.offsetHeight > mostHeight) faults.push("the choices wrap");
  for (const element of slide.querySelectorAll("*")) {
    const style = getComputedStyle(element), box = element.getBoundingClientRect();
    const said = `${element.nodeName}.${element.getAttribute("class")} ${element.textContent.slice(0, 30)}`;
    if (!box.width || !element.checkVisibility() || element.closest(".spoken, .in-words")) continue;
    const isCut = element.scrollWidth > element.clientWidth + 1 || element.scrollHeight > element.clientHeight + 2;
    if (!element.ownerSVGElement && (style.overflow !== "visible" || element.matches(".panel")) && isCut) {
      faults.push(`cut off: ${said}`);
    }
    if (![...element.childNodes].some((node) => node.nodeType === 3 && node.data.trim())) continue;
    if (box.right > innerWidth || box.bottom > innerHeight) faults.push(`off the screen: ${said}`);
    const size = parseFloat(style.fontSize) * (element.getScreenCTM?.().a ?? 1);
    if (element.closest("sub, sup, tspan[font-size]")) continue;
    if (size < (element.closest("svg, .bars") ? 16 : 20) - 0.05) faults.push(`${size.toFixed(1)} px: ${said}`);
  }
  return faults.slice(0, 3);
}"""
