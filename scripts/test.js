// `npm test`: runs the quick projects of jest.config.js, or else the specs that are named.
import { SLOW_PROJECTS } from '../jest.config.js';

// A path, or the name after `-t`, is looked for in the slow projects too.
const namesSpecs = process.argv.slice(2).some((arg) => !arg.startsWith('-'));
if (!namesSpecs) process.argv.push('--ignoreProjects', ...SLOW_PROJECTS);
await import('jest/bin/jest');
