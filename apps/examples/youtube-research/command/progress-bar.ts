import type { WriteStream } from 'node:tty'
import { countOf } from '../../command-line/wording/count-of'
import { truncate } from '../report/truncate'
import type { Progress } from './track-progress'

const BAR_WIDTH = 20
const CLEAR_LINE = '\r\u001b[K'

/** One line, redrawn in place. It draws only on a terminal, so that a log holds nothing but messages. */
export class ProgressBar {
  private isDrawn = false

  constructor(private readonly stream: Pick<WriteStream, 'isTTY' | 'columns' | 'write'>) {}

  draw({ stage, quota }: Progress): void {
    if (!stage || !this.stream.isTTY) return
    const { label, done, total } = stage
    const bar = '█'.repeat(total && Math.floor((done / total) * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')
    const used = `${countOf(quota.searches, 'search call')}, ${countOf(quota.units, 'unit')}`
    // A line that wraps cannot be cleared.
    const width = (this.stream.columns || 80) - 1
    this.stream.write(CLEAR_LINE + truncate(`${bar} ${label} ${done}/${total} (${used})`, width))
    this.isDrawn = true
  }

  clear(): void {
    if (this.isDrawn) this.stream.write(CLEAR_LINE)
  }
}
