import type { Routes } from './scene.js';

export const routes: Routes = {};
