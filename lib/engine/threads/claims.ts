/** For each task, whether a thread has taken it. All threads see the same memory. */
export type Claims = Int32Array;

export function createClaims(count: number): Claims {
  return new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
}

/** True for the first thread that asks. */
export function claim(claims: Claims, index: number): boolean {
  return Atomics.exchange(claims, index, 1) === 0;
}
