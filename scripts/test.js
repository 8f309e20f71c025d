// Runs Jest on the quick projects of jest.config.js, or with --slow on all the others.
import { QUICK_PROJECTS, SLOW_PROJECTS } from '../jest.config.js';

const [node, script, ...args] = process.argv;
const forJest = args.filter((arg) => arg !== '--slow');
// A path, or the name after `-t`, is looked for in every project.
const namesSpecs = forJest.some((arg) => !arg.startsWith('-'));
if (args.includes('--slow')) forJest.push('--selectProjects', ...SLOW_PROJECTS);
else if (!namesSpecs) forJest.push('--selectProjects', ...QUICK_PROJECTS);

// Jest's workers inherit this. A spec ends before inlining has paid for the time that it takes.
process.execArgv.push('--max-inlined-bytecode-size-cumulative=0');
process.argv = [node, script, ...forJest];
await import('jest/bin/jest');
