import { isMainThread } from 'node:worker_threads';

// The bundle runs on two threads: as the command, and as its helper.
void (isMainThread ? import('./main.js') : import('./helper-jobs.js'));
