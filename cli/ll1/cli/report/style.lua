--- The style sheet of the report.
return [[
/* The colours, light and dark */
:root {
  color-scheme: light dark;
  --page: #f6f7f9;
  --card: #fff;
  --ink: #1c2330;
  --soft: #5d6879;
  --line: #dde2ea;
  --link: #2456c4;
  --rule: #e6eeff;
  --literal: #e1f5e8;
  --token: #fff1d2;
  --good: #17703c;
  --bad: #b4232c;
  --wash: #fde5e6;
  --mono: 13px/1.5 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12161d;
    --card: #1a202a;
    --ink: #e3e8f0;
    --soft: #98a4b6;
    --line: #303a49;
    --link: #8fb3ff;
    --rule: #22345a;
    --literal: #1b3d2b;
    --token: #483a17;
    --good: #6fd598;
    --bad: #ff9298;
    --wash: #4a2126;
  }
}

/* The page and its text */
* { box-sizing: border-box }
html { scroll-padding-top: 64px }
body {
  margin: 0;
  background: var(--page);
  color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif;
}
a {
  color: var(--link);
  text-decoration: none;
}
a:hover { text-decoration: underline }
nav {
  position: sticky;
  top: 0;
  z-index: 5;
  display: flex;
  gap: 20px;
  padding: 12px 24px;
  overflow-x: auto;
  background: var(--card);
  border-bottom: 1px solid var(--line);
}
nav b { margin-right: auto }
main {
  max-width: 1200px;
  margin: auto;
  padding: 8px 24px 64px;
  overflow-wrap: break-word;
}
h1 {
  margin: 24px 0 0;
  font-size: 30px;
}
h2 {
  margin: 36px 0 10px;
  font-size: 20px;
}
h3 {
  margin: 0 0 10px;
  font: var(--mono);
  font-size: 15px;
  font-weight: bold;
}
pre, code, table, dd, ol, .tree, .index { font: var(--mono) }
pre {
  margin: 0;
  white-space: pre-wrap;
}
#source {
  overflow-x: auto;
  white-space: pre;
}
code {
  padding: 1px 5px;
  border-radius: 4px;
  background: var(--rule);
  white-space: pre;
}
summary { cursor: pointer }
section > details { margin-top: 12px }
section > details li { margin: 3px 0 }
ol { padding-left: 4em }
.hint {
  margin: 0 0 12px;
  color: var(--soft);
}

/* The verdict, and errors */
.verdict {
  display: inline-block;
  margin: 0;
  padding: 4px 14px;
  border-radius: 16px;
  font-weight: 600;
  background: var(--literal);
  color: var(--good);
}
.verdict.bad, .error, .conflict {
  background: var(--wash);
  color: var(--bad);
}
.ambiguity { margin: 12px 0 }
.bad, .warning { color: var(--bad) }
.warning::before { content: "warning: " }
.error {
  margin-bottom: 12px;
  padding: 12px 16px;
  border-radius: 8px;
}
header .error { margin: 12px 0 0 }
header li { white-space: pre-wrap }

/* The rules and their diagrams */
.index a { margin-right: 8px }
.cards {
  display: flex;
  flex-wrap: wrap;
  gap: 12px;
}
article, .scroll, .panes > *, .stepper {
  background: var(--card);
  border: 1px solid var(--line);
  border-radius: 8px;
}
article, .panes > *, .stepper { padding: 14px 18px }
article {
  flex: 1 1 auto;
  min-width: 240px;
  max-width: 100%;
}
.figure {
  display: flex;
  flex-wrap: wrap;
  gap: 10px 32px;
  align-items: flex-start;
}
article:target { outline: 2px solid var(--link) }
article pre {
  flex: 1 1 320px;
  width: 0;
  color: var(--soft);
  font-size: 12px;
}
svg {
  display: block;
  max-width: 100%;
  height: auto;
}
svg path, svg rect {
  fill: none;
  stroke: var(--soft);
  stroke-width: 1.3;
}
svg text {
  font: var(--mono);
  fill: var(--ink);
  text-anchor: middle;
  white-space: pre;
}
svg .rule rect {
  fill: var(--rule);
  stroke: var(--link);
}
svg .literal rect { fill: var(--literal) }
svg .token rect { fill: var(--token) }
svg .field rect { stroke-dasharray: 2 3 }
svg .field text {
  fill: var(--soft);
  text-anchor: start;
}

/* The sets and the table */
.scroll {
  max-height: 80vh;
  overflow: auto;
}
table {
  width: 100%;
  border-spacing: 0;
}
th, td {
  padding: 5px 10px;
  border-bottom: 1px solid var(--line);
  text-align: left;
}
td code {
  display: inline-block;
  margin: 1px 0;
  padding: 0 5px;
}
th {
  position: sticky;
  background: var(--card);
  white-space: nowrap;
}
thead th {
  top: 0;
  z-index: 2;
  color: var(--soft);
}
thead th:first-child {
  left: 0;
  z-index: 3;
}
tbody th {
  left: 0;
  max-width: 280px;
  overflow: hidden;
  text-overflow: ellipsis;
  font-weight: normal;
}
.grid td, .grid thead th {
  text-align: center;
  border-left: 1px solid var(--line);
}
.grid thead th:first-child { border-left: 0 }
.filled { background: var(--rule) }
.conflict { font-weight: bold }
.adaptive {
  background: var(--token);
  box-shadow: inset 0 0 0 2px var(--soft);
  font-weight: bold;
}

/* The input beside its tree */
.panes {
  display: grid;
  gap: 12px;
  grid-template-columns: repeat(auto-fit, minmax(280px, 1fr));
}
.panes > * {
  max-height: 60vh;
  overflow: auto;
}
.tree { white-space: nowrap }
.tree details > :not(summary) {
  margin-left: 4px;
  padding-left: 14px;
  border-left: 1px solid var(--line);
}
.leaf:not(.bad) { color: var(--soft) }
.leaf code {
  background: var(--literal);
  color: var(--ink);
}

/* The stepper */
.controls {
  display: flex;
  gap: 10px;
  align-items: center;
}
.controls input {
  flex: 1;
  min-width: 0;
}
button {
  padding: 5px 14px;
  font: inherit;
  color: inherit;
  background: var(--page);
  border: 1px solid var(--line);
  border-radius: 6px;
  cursor: pointer;
}
button:disabled {
  opacity: .45;
  cursor: default;
}
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 10px 20px;
  margin: 16px 0 0;
}
dt { color: var(--soft) }
dd {
  min-width: 0;
  max-height: 8em;
  margin: 0;
  overflow: auto;
}
dd code {
  display: inline-block;
  margin: 1px 4px 1px 0;
}
#action { font-weight: bold }
#read code { background: var(--literal) }
dd code.current {
  background: var(--token);
  box-shadow: inset 0 0 0 1px var(--soft);
}
]]
