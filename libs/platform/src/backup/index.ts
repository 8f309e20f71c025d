export { backUp } from './back-up.js';
export { restore } from './restore.js';
export { runBackupCommand } from './run-command.js';
