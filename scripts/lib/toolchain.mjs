// Finds a Rust that can build WebAssembly, and says how each module is compiled.
//
// Threads need the standard library rebuilt with atomics, so every build uses -Zbuild-std.

import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { installSystemPackages } from './install.mjs';
import { output, root, run, stop, which } from './run.mjs';

export const TARGET = 'wasm32-unknown-unknown';

const DEBIAN = ['rustc-web', 'cargo-web', 'rust-web-src', 'rust-web-clippy', 'lld-22'];

// iOS refuses a shared memory whose maximum is large.
const MAX_SHARED_BYTES = 768 << 20;

const SIMD = ['-C', 'target-feature=+simd128'];
const THREADS = ['-C', 'target-feature=+simd128,+atomics,+bulk-memory'];
const SHARED = [
  '--shared-memory',
  '--import-memory',
  `--max-memory=${MAX_SHARED_BYTES}`,
  ...['__wasm_init_tls', '__tls_size', '__tls_align', '__tls_base'].map((s) => `--export=${s}`),
];
/** What rustc tells the linker for any module. */
const LINK = ['--no-entry', '--gc-sections', '--stack-first', '-zstack-size=1048576', '-O3'];

/** The modules of `pkg/`. Each set of flags has its own folder, or a switch would rebuild it all. */
export const BUILDS = {
  single: { features: 'models', flags: SIMD, folder: 'target/wasm-single' },
  threads: {
    features: 'models,threads',
    flags: THREADS,
    link: SHARED,
    folder: 'target/wasm-threads',
  },
  formats: { features: 'formats', flags: SIMD, folder: 'target/wasm-single' },
};

const sysroot = (env) => output('rustc', ['--print', 'sysroot'], env);
const library = (env) => join(sysroot(env) ?? '', 'lib/rustlib/src/rust/library');
const hasSource = (env) => existsSync(join(library(env), 'std'));

function debianRust() {
  const env = {
    PATH: `/usr/bin${delimiter}${process.env.PATH}`,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: 'wasm-ld-22',
  };
  return which('wasm-ld-22') && existsSync('/usr/bin/rustc') && hasSource(env) ? env : undefined;
}

/** The environment that selects a Rust with the library's source, if there is one already. */
function findWasmRust() {
  return debianRust() ?? (hasSource({}) ? {} : undefined);
}

/** As `findWasmRust`, but installs one: by rustup where it can download, or else from Debian. */
function wasmRust() {
  const found = findWasmRust();
  if (found) return found;
  if (!which('cargo')) stop('This needs Rust. Install it from https://rustup.rs and try again.');
  if (output('rustup', ['component', 'add', 'rust-src']) === undefined) {
    installSystemPackages(DEBIAN, 'Building WebAssembly without rustup’s rust-src');
  }
  return findWasmRust() ?? stop('Rust’s library source is still missing. Install rust-src.');
}

/** The environment in which cargo compiles the module `name`. A release names no local folder. */
export function cargoEnvironment(name, { release = false } = {}) {
  const rust = wasmRust();
  const link = (BUILDS[name].link ?? []).flatMap((argument) => ['-C', `link-arg=${argument}`]);
  const flags = [...BUILDS[name].flags, ...link, ...(release ? remappings(rust) : [])];
  return {
    ...rust,
    RUSTC_BOOTSTRAP: '1',
    CARGO_UNSTABLE_BUILD_STD: 'panic_abort,std',
    CARGO_TARGET_DIR: join(root, BUILDS[name].folder),
    // The encoded form, because a folder's name may have spaces.
    CARGO_ENCODED_RUSTFLAGS: flags.join('\x1f'),
  };
}

/** The command that links a module as rustc does for the build `name`, less its files and exports. */
export function linker(name) {
  const rust = wasmRust();
  const own = () => join(output('rustc', ['--print', 'target-libdir'], rust), '../bin/rust-lld');
  const program = rust.CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER ?? own();
  return [program, ['-flavor', 'wasm', ...LINK, '--allow-undefined', ...(BUILDS[name].link ?? [])]];
}

/** Flags that keep this machine's folders out of the panic messages in a module. */
function remappings(rust) {
  run('cargo', ['fetch', '--locked', '--quiet', '--target', TARGET], rust);
  const registries = join(process.env.CARGO_HOME ?? join(homedir(), '.cargo'), 'registry/src');
  return [
    ...(existsSync(registries) ? readdirSync(registries) : []).map((name) => [
      join(registries, name),
      'crates',
    ]),
    [library(rust), 'library'],
    [realpathSync(library(rust)), 'library'],
  ].map(([from, to]) => `--remap-path-prefix=${from}=${to}`);
}
