export * from './lti/index.js';
export * from './webhooks/index.js';
