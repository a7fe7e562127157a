export type Theme = "system" | "light" | "dark";

const KEY = "kindling:theme:v1";

export function chosenTheme(): Theme {
  return asTheme(document.documentElement.dataset.theme);
}

export function chooseTheme(theme: Theme): void {
  show(theme);
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // Without storage, the choice lasts until the page closes.
  }
}

export function restoreTheme(): void {
  try {
    const theme = asTheme(localStorage.getItem(KEY));
    if (theme !== "system") show(theme);
  } catch {
    // Without storage, nothing was chosen.
  }
}

function asTheme(value: unknown): Theme {
  return value === "light" || value === "dark" ? value : "system";
}

function show(theme: Theme): void {
  const root = document.documentElement;
  root.dataset.theme = theme;
  root.style.colorScheme = theme === "system" ? "" : theme;
}
