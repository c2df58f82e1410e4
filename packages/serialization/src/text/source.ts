import { MAX_FLOW_VALUES, MAX_VALUES } from '../config/limits'
import { type ConfigProblem, FlowConfigError } from '../problems/flow-config-error'

export type Path = readonly (string | number)[]

export type Position = Pick<ConfigProblem, 'file' | 'line' | 'column'>

/** Where a value starts in the text: at its key, if it has one. */
export interface Outline {
  offset: number
  children?: Map<string | number, Outline>
}

/** A syntax, as the two ways in which its text is read. */
export interface Format {
  parse(source: Source): unknown
  /** Called only for text that parses, and only once there is something to report. */
  outline(text: string): Outline
}

/** A flow file, or the data that a run is given. They differ in their limits, and in how they treat long numbers. */
export type DocumentKind = 'flow' | 'data'

/** A slip may be on every line of a file. */
const MAX_ALIKE_WARNINGS = 3
const MAX_TEXT_OUTLINED_FOR_ROOT = 100_000

/** The text that a value was read from. */
export class Source {
  /** What was read in a way that its author may not have meant. */
  readonly warnings: ConfigProblem[] = []
  private root: Outline | undefined
  private lineStarts: Uint32Array | undefined

  constructor(
    readonly text: string,
    readonly kind: DocumentKind,
    private readonly file: string | undefined,
    private readonly format: Format,
  ) {}

  get maxValues(): number {
    return this.kind === 'flow' ? MAX_FLOW_VALUES : MAX_VALUES
  }

  /** The place of the value at `path`, or of the nearest that encloses it. */
  locate(path: Path): Position {
    // The outline of a large file takes much memory, and a problem with the whole file needs none.
    if (path.length === 0 && !this.root && this.text.length > MAX_TEXT_OUTLINED_FOR_ROOT)
      return this.positionAt(0)
    this.root ??= this.format.outline(this.text)
    let outline = this.root
    for (const step of path) {
      const child = outline.children?.get(step)
      if (!child) break
      outline = child
    }
    return this.positionAt(outline.offset)
  }

  errorAt(offset: number, message: string): FlowConfigError {
    return new FlowConfigError([{ path: '', message, ...this.positionAt(offset) }])
  }

  warnAt(offset: number, message: string): void {
    if (this.warnings.filter((warning) => warning.message === message).length < MAX_ALIKE_WARNINGS)
      this.warnings.push({ path: '', message, ...this.positionAt(offset) })
  }

  private positionAt(offset: number): Position {
    this.lineStarts ??= findLineStarts(this.text)
    let [line, end] = [0, this.lineStarts.length]
    while (end - line > 1) {
      const middle = (line + end) >> 1
      if ((this.lineStarts[middle] as number) <= offset) line = middle
      else end = middle
    }
    const column = offset - (this.lineStarts[line] as number) + 1
    return { ...(this.file && { file: this.file }), line: line + 1, column }
  }
}

/** A typed array, because a file may be nothing but line ends. */
function findLineStarts(text: string): Uint32Array {
  let count = 1
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  const starts = new Uint32Array(count)
  for (let line = 1; line < count; line++) starts[line] = text.indexOf('\n', starts[line - 1]) + 1
  return starts
}
