import { readStorage, writeStorage } from '../api/storage';

export function applyTheme(theme = readStorage('localStorage', 'theme')): void {
  if (theme) document.documentElement.dataset.theme = theme;
  else delete document.documentElement.dataset.theme;
}

/**
 * Switches between light and dark. Choosing the system's own theme clears the stored choice, so
 * that the app follows the system again.
 */
export function switchTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const next = (document.documentElement.dataset.theme ?? system) === 'dark' ? 'light' : 'dark';
  const chosen = next === system ? null : next;
  writeStorage('localStorage', 'theme', chosen);
  applyTheme(chosen);
}
