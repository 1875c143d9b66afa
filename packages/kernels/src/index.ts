export * from './allocate.js';
export * from './block.js';
export * from './errors.js';
export * from './multiply.js';
