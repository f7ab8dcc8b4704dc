import { setTimeout as sleep } from "node:timers/promises";

/** Enough for a slow and busy machine. A test that passes never waits this long. */
export const patienceMs = 120_000;

/** Repeats attempt until it does not throw. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await sleep(200);
    }
  }
}
