import { type FormatOptions, illegalArgument, option, unsupported } from "../../plan/index.ts";

const SPARK_CODECS = ["brotli", "bzip2", "deflate", "gzip", "lz4", "lz4_raw", "lzo", "snappy", "zstd"];

/** The codec that the options ask for. The first of `codecs` is the default. */
export function chooseCodec<Codec extends string>(options: FormatOptions, codecs: readonly [Codec, ...Codec[]]): Codec {
  const given = (option(options, "compression") ?? option(options, "codec") ?? codecs[0]).toLowerCase();
  const name = given.replace(/^uncompressed$/, "none").replace(/^org\.apache\.hadoop\.io\.compress\.(\w+)codec$/, "$1");
  const codec = codecs.find((each) => each === name);
  if (codec) return codec;
  const advice = `The codecs for this format are ${codecs.join(", ")}.`;
  if (SPARK_CODECS.includes(name)) throw unsupported(`Writing with the compression "${name}"`, advice);
  throw illegalArgument(`[CODEC_NOT_AVAILABLE] The codec ${given} is not available. ${advice}`);
}

/** It notes no time, so the same rows always give the same bytes. */
export async function loadGzip(): Promise<(bytes: Uint8Array) => Uint8Array> {
  const { gzipSync } = await import("fflate");
  return (bytes) => gzipSync(bytes, { mtime: 0 });
}
