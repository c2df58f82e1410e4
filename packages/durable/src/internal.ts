export { readGraph } from './runner/read-journal'
export { ATTEMPT } from './runner/runner-options'
