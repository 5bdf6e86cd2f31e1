export interface Theme {
  readonly text: string;
  readonly background: string;
  readonly grid: string;
  readonly font: string;
  readonly fontSize: number;
  readonly palette: readonly string[];
}

// Okabe and Ito's colours, which survive colour blindness, shaded for each background. VS Code's
// own chart colours do not: they pair red with green.
const ON_LIGHT = ["#0072b2", "#d55e00", "#00875f", "#b5528a", "#9a6b00", "#2f8fc4", "#5c5c5c"];
const ON_DARK = ["#56b4e9", "#e69f00", "#2fc79b", "#e08ebb", "#f0e442", "#ff7f4a", "#bdbdbd"];

export function currentTheme(): Theme {
  const style = getComputedStyle(document.body);
  const { classList } = document.body;
  const isLight =
    classList.contains("vscode-light") || classList.contains("vscode-high-contrast-light");
  return {
    text: style.getPropertyValue("--vscode-foreground"),
    background: style.getPropertyValue("--vscode-editor-background"),
    grid: "#80808038",
    font: style.fontFamily,
    fontSize: 12,
    palette: isLight ? ON_LIGHT : ON_DARK,
  };
}

/** For an image in a document, which cannot know its reader's theme. */
export function paperTheme(): Theme {
  return {
    ...currentTheme(),
    text: "#1f1f1f",
    background: "#ffffff",
    fontSize: 14,
    palette: ON_LIGHT,
  };
}

export function colourOf(theme: Theme, index: number | undefined): string {
  return index === undefined ? theme.text : theme.palette[index % theme.palette.length];
}

/** Returns the function that stops watching. */
export function onThemeChange(listener: (theme: Theme) => void): () => void {
  const observer = new MutationObserver(() => listener(currentTheme()));
  observer.observe(document.documentElement, { attributeFilter: ["style"] });
  return () => observer.disconnect();
}
