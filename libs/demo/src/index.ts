export { DemoModule } from './demo.module.js';
export * from './demo.service.js';
export * from './marked-example.js';
