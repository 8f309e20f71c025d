// A thread of the bundled server's pool. It loads the built files, with the same faults injected.
import '../support/inject-faults.js';

export { default } from '../../dist/libs/platform/src/threads/pool-thread.js';
