// Light or dark: as the system is, until the user chooses.

import { recall, remember } from "./keep/storage";

const KEY = "jc.theme";

export function offerThemes(toggle: HTMLButtonElement): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = recall("localStorage", KEY);
  const isDark = (): boolean => (chosen === undefined ? system.matches : chosen === "dark");
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    toggle.textContent = isDark() ? "Light" : "Dark";
    toggle.title = `Use the ${isDark() ? "light" : "dark"} theme`;
  };
  toggle.onclick = () => {
    chosen = isDark() ? "light" : "dark";
    remember("localStorage", KEY, chosen);
    apply();
  };
  system.onchange = apply;
  apply();
}
