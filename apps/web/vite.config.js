import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { defineConfig } from 'vite';

/** The highest quality, 11, would slow each build for little gain. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 10 } };

/**
 * The server sends these copies as they are, and so compresses nothing itself. Browsers ask for
 * Brotli over https and on loopback, and for gzip elsewhere.
 */
const compressedCopies = {
  name: 'compressed-copies',
  writeBundle({ dir }, bundle) {
    for (const name of Object.keys(bundle).filter((file) => /\.(js|css)$/.test(file))) {
      const bytes = readFileSync(join(dir, name));
      writeFileSync(join(dir, `${name}.gz`), gzipSync(bytes, { level: 9 }));
      writeFileSync(join(dir, `${name}.br`), brotliCompressSync(bytes, BROTLI));
    }
  },
};

/** KaTeX offers each font in three formats. Every browser that we support reads the first. */
const onlyWoff2 = {
  name: 'only-woff2',
  enforce: 'pre',
  transform: (css, id) =>
    id.endsWith('katex.min.css')
      ? css.replace(/,url\([^)]+\) format\("(?:woff|truetype)"\)/g, '')
      : null,
};

export default defineConfig({
  // The server sets <base>, so that the app also works under a path.
  base: './',
  logLevel: 'warn',
  plugins: [onlyWoff2, compressedCopies],
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    rolldownOptions: {
      // Libraries mark their modules "use client", which means nothing without server components.
      onLog: (level, log, show) => log.code !== 'MODULE_LEVEL_DIRECTIVE' && show(level, log),
    },
    // The content security policy allows no data: URLs.
    assetsInlineLimit: 0,
    // Older targets would have light-dark() rewritten, which breaks the theme switch.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
  },
});
