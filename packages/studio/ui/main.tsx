import '@fontsource-variable/inter/wght.css'
import '@xyflow/react/dist/style.css'
import './styles/base.css'
import './styles/frame.css'
import './styles/graph.css'
import './styles/views.css'
import './styles/values.css'
import { createRoot } from 'react-dom/client'
import { App } from './app'
import { takeTokenFromLink } from './data/request'

takeTokenFromLink()
addEventListener('hashchange', takeTokenFromLink)
createRoot(document.getElementById('app') as HTMLElement).render(<App />)
