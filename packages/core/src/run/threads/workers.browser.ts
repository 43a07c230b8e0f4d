// What a browser has in place of workers.ts: one thread, which shares no memory.

import type * as workers from "./workers.js";

export const nextTurn: typeof workers.nextTurn = () => new Promise((resolve) => setTimeout(resolve));

export const sharedCounter: typeof workers.sharedCounter = () => new Int32Array(1);

export const startWorkers: typeof workers.startWorkers = () => [];
