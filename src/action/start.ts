import { start } from '../cli/start.js';

start(() => import('./main.js'));
