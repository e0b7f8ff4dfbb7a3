export * from '../yaml/read.js';
