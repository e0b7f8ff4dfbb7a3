import { start } from '../cli/start.js';

start(() => import('./post.js'));
