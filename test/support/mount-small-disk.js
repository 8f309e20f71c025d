import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';

/**
 * The arguments for `unshare` that mount a file system in memory, and keep it until standard input
 * closes. This needs no root: the mount is in a namespace of its own, and vanishes with it.
 */
export function mountArguments(folder, megabytes) {
  const script = `mount -t tmpfs -o size=${megabytes}m tmpfs "$0" && echo mounted && exec cat`;
  return ['--user', '--map-root-user', '--mount', 'sh', '-c', script, folder];
}

export function canMountSmallDisk() {
  return spawnSync('unshare', mountArguments(tmpdir(), 1)).status === 0;
}
