import { createRequire } from 'node:module';
import vm from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

/**
 * Jest's Node environment, with an ordinary global object. In the usual sandbox every use of a
 * global, even of `undefined`, is a slow call out of the sandbox. Jest has no setting for this.
 */
export default class PlainGlobalsEnvironment extends TestEnvironment {
  constructor(config, context) {
    const { createContext } = vm;
    vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY);
    try {
      super(config, context);
    } finally {
      vm.createContext = createContext;
    }
    // Jest loads a package anew for each spec file. With this, a large one loads once in a worker.
    this.global.requireOutsideJest = createRequire(import.meta.url);
  }
}
