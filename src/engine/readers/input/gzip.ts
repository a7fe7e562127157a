import { joinBytes } from "../../bytes.ts";

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b && (bytes[2] ?? 8) === 8;
}

/** Small steps, since deflate can grow a thousandfold. */
const STEP = 1 << 16;

/** The inflated bytes, or undefined as soon as they pass `limit`. Rejects if they are truncated or fail their checksum. */
export async function gunzip(bytes: Uint8Array, limit: number): Promise<Uint8Array | undefined> {
  try {
    return await inflateMembers([bytes], limit);
  } catch (error) {
    // A browser's inflater takes one member only.
    const members = await splitMembers(bytes, limit);
    if (members?.length === 1) throw error;
    return members && inflateMembers(members, limit);
  }
}

async function inflateMembers(members: readonly Uint8Array[], limit: number): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (const member of members) {
    const reader = inSteps(member).pipeThrough<Uint8Array>(new DecompressionStream("gzip")).getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      size += next.value.length;
      if (size > limit) {
        await reader.cancel();
        return undefined;
      }
      chunks.push(next.value);
    }
  }
  return joinBytes(chunks);
}

function inSteps(bytes: Uint8Array): ReadableStream<BufferSource> {
  let at = 0;
  return new ReadableStream({
    pull(controller): void {
      if (at < bytes.length) controller.enqueue(bytes.slice(at, (at += STEP)));
      else controller.close();
    },
  });
}

/** fflate finds where members start, but checks no checksum. */
async function splitMembers(bytes: Uint8Array, limit: number): Promise<Uint8Array[] | undefined> {
  const { Gunzip } = await import("fflate");
  const starts = [0];
  let size = 0;
  const scanner = new Gunzip((chunk) => (size += chunk.length));
  scanner.onmember = (start): void => void starts.push(start);
  for (let at = 0; at < bytes.length && size <= limit; at += STEP) {
    scanner.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  }
  return size > limit ? undefined : starts.map((start, i) => bytes.subarray(start, starts[i + 1]));
}
