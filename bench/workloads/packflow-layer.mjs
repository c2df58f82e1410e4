import * as layer from '../../packages/core/dist/pocketflow.js'
import { programsFor } from './same-programs.mjs'

export const { chain } = programsFor(layer, (node) => node._params)
