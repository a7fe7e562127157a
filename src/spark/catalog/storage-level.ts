import { describeValue, illegalArgument } from "../../plan/index.ts";
import { INSPECT } from "../arguments.ts";

/** Where Spark would keep cached rows. Here they are in the engine's memory at every level but NONE. */
export class StorageLevel {
  static readonly NONE = new StorageLevel(false, false, false, false);
  static readonly DISK_ONLY = new StorageLevel(true, false, false, false);
  static readonly DISK_ONLY_2 = new StorageLevel(true, false, false, false, 2);
  static readonly DISK_ONLY_3 = new StorageLevel(true, false, false, false, 3);
  static readonly MEMORY_ONLY = new StorageLevel(false, true, false, true);
  static readonly MEMORY_ONLY_2 = new StorageLevel(false, true, false, true, 2);
  static readonly MEMORY_ONLY_SER = new StorageLevel(false, true, false, false);
  static readonly MEMORY_ONLY_SER_2 = new StorageLevel(false, true, false, false, 2);
  static readonly MEMORY_AND_DISK = new StorageLevel(true, true, false, true);
  static readonly MEMORY_AND_DISK_2 = new StorageLevel(true, true, false, true, 2);
  static readonly MEMORY_AND_DISK_SER = new StorageLevel(true, true, false, false);
  static readonly MEMORY_AND_DISK_SER_2 = new StorageLevel(true, true, false, false, 2);
  static readonly MEMORY_AND_DISK_DESER = StorageLevel.MEMORY_AND_DISK;
  static readonly OFF_HEAP = new StorageLevel(true, true, true, false);

  constructor(
    readonly useDisk: boolean,
    readonly useMemory: boolean,
    readonly useOffHeap: boolean,
    readonly deserialized: boolean,
    readonly replication = 1,
  ) {}

  toString(): string {
    return [
      ...(this.useDisk ? ["Disk"] : []),
      ...(this.useMemory ? [this.useOffHeap ? "Memory (off heap)" : "Memory"] : []),
      this.deserialized ? "Deserialized" : "Serialized",
      `${this.replication}x Replicated`,
    ].join(" ");
  }

  [INSPECT](): string {
    return this.toString();
  }
}

/** A level, or its name. */
export function expectStorageLevel(given: unknown): StorageLevel {
  const level: unknown = typeof given === "string" ? Reflect.get(StorageLevel, given.toUpperCase()) : given;
  if (level instanceof StorageLevel) return level;
  throw illegalArgument(`Expected a storage level, such as StorageLevel.MEMORY_ONLY, but got ${describeValue(given)}.`);
}
