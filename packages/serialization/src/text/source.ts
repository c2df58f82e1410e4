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

/** The text that a value was read from. */
export class Source {
  private root: Outline | undefined
  private lineStarts: number[] | undefined

  constructor(
    readonly text: string,
    private readonly file: string | undefined,
    private readonly format: Format,
  ) {}

  /** The place of the value at `path`, or of the nearest that encloses it. */
  locate(path: Path): Position {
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

  private positionAt(offset: number): Position {
    this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)]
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
