import { ON_DARK, ON_LIGHT, type Theme } from "../../src/formats/charts/theme";

export function currentTheme(): Theme {
  const style = getComputedStyle(document.body);
  const { classList } = document.body;
  const isLight =
    classList.contains("vscode-light") || classList.contains("vscode-high-contrast-light");
  return {
    text: style.getPropertyValue("--vscode-foreground"),
    background: style.backgroundColor,
    font: style.fontFamily,
    fontSize: 12,
    palette: isLight ? ON_LIGHT : ON_DARK,
  };
}

/** A colour of the palette, or of the theme, made see-through. */
export function faded(colour: string, opacity: number): string {
  const alpha = Math.round(255 * opacity)
    .toString(16)
    .padStart(2, "0");
  return `${/^#\w{6}$/.test(colour) ? colour : "#808080"}${alpha}`;
}

/** Returns the function that stops watching. */
export function onThemeChange(listener: (theme: Theme) => void): () => void {
  const observer = new MutationObserver(() => listener(currentTheme()));
  observer.observe(document.documentElement, { attributeFilter: ["style"] });
  return () => observer.disconnect();
}
