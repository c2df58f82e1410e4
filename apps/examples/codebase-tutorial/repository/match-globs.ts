import picomatch from 'picomatch'

/**
 * Globs work as in .gitignore. One with no slash inside matches at any depth, and one that matches a folder
 * matches everything in it.
 */
export function matchGlobs(globs: string[], options?: { nocase: boolean }): (path: string) => boolean {
  const patterns = globs.flatMap((glob) => {
    const trimmed = glob.replace(/\/+$/, '')
    const anchored = trimmed.includes('/') ? trimmed.replace(/^\.?\//, '') : `**/${trimmed}`
    return [anchored, `${anchored}/**`]
  })
  const matches = picomatch(patterns, { dot: true, nonegate: true, ...options })
  return (path) => matches(path)
}
