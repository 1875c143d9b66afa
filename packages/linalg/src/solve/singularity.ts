export { isSingular } from './dispatch.js';
