import { recall, remember } from '../api/storage';

export function applyTheme(theme = recall('localStorage', 'theme')): void {
  if (theme) document.documentElement.dataset.theme = theme;
  else delete document.documentElement.dataset.theme;
}

/** Switching back to the system's theme follows the system again. */
export function switchTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const next = (document.documentElement.dataset.theme ?? system) === 'dark' ? 'light' : 'dark';
  const chosen = next === system ? null : next;
  remember('localStorage', 'theme', chosen);
  applyTheme(chosen);
}
