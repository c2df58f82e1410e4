import { callModel } from '@packflow/llm'
import { BatchNode, type Memory, PackflowError } from 'packflow'
import { listChapters } from '../../output/list-chapters'
import { chapterBody } from '../../output/tidy-markdown'
import { type ChapterMaterial, chapterRequest, filesAt } from '../../prompts/requests'
import { announce } from '../progress-event'
import { callOptions, retryOptions, type TutorialSettings } from '../tutorial-settings'
import { keys, type TutorialState } from '../tutorial-state'

/**
 * Writes the chapters. No chapter depends on another's text, so a later run can reuse each chapter whose
 * files have not changed.
 */
export class WriteChapters extends BatchNode<TutorialState, ChapterMaterial, string> {
  static override readonly inputs = {
    files: keys.files,
    abstractions: keys.abstractions,
    chapterOrder: keys.chapterOrder,
  }
  static override readonly outputs = { chapters: keys.chapters }

  constructor(
    id: string,
    private readonly settings: TutorialSettings,
  ) {
    super({ id, ...retryOptions(settings) })
  }

  override prep({ files, abstractions, chapterOrder }: Memory<TutorialState>): ChapterMaterial[] {
    const contents = listChapters(abstractions, chapterOrder)
    return contents.map((chapter) => ({ chapter, contents, files: filesAt(files, chapter.files) }))
  }

  override async exec(item: ChapterMaterial): Promise<string> {
    const { number, name } = item.chapter
    const { messages, coverage } = chapterRequest(this.settings.brief, item)
    announce(this, `Writing chapter ${number} of ${item.contents.length}: ${name}`, coverage)

    const body = chapterBody((await callModel(this, { ...callOptions(this.settings), messages })).text)
    if (!body)
      throw new PackflowError('EMPTY_CHAPTER', `The model left chapter ${number} empty. Try another model.`)
    return body
  }

  override post(memory: Memory<TutorialState>, _items: ChapterMaterial[], chapters: string[]): void {
    memory.chapters = chapters
  }
}
