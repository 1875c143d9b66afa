export { type NativeBlasOptions, useNativeBlas } from './use-native-blas.js';
