import { join } from 'node:path'
import { temporaryFolder } from '../../test-support/temporary-folder'

export const scratchDatabase = (): string => join(temporaryFolder(), 'tasks.db')
