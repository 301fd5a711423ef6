--- The sections of a report that show the parse of an input.
local html = require("ll1.cli.report.html")
local steps = require("ll1.cli.steps")
local tree = require("ll1.cli.tree")
local wording = require("ll1.support.wording")

local sections = {}

--- Each step holds the whole remaining input, so a trace grows with the square of the tokens.
local MOST_TOKENS_TRACED = 500
--- Browsers stop nesting elements at about 500 levels.
local DEEPEST_NODE = 400

---@param leaf table
---@return string
local function leaf_markup(leaf)
  local is_literal = leaf.type == "'" .. leaf.text .. "'" or leaf.type == leaf.text
  return ('<div class="leaf%s">%s%s</div>'):format(
    leaf.missing and " bad" or "",
    leaf.text == "" and "" or "<code>" .. html.text(wording.printable(leaf.text)) .. "</code> ",
    is_literal and "" or html.text((leaf.missing and "missing " or "") .. leaf.type)
  )
end

--- Also counts the tokens, and joins the leaves, which hold the text decoded if it was UTF-16.
---@param root table
---@return string, integer, string
local function tree_markup(root)
  local out, depth, tokens, texts = {}, 0, 0, {}
  tree.walk(root, function(node)
    if not node.tag then
      texts[#texts + 1] = node.text
      if node.type ~= "skip" then
        tokens, out[#out + 1] = tokens + 1, leaf_markup(node)
      end
      return
    end
    depth = depth + 1
    if depth <= DEEPEST_NODE then
      local class = node.tag == "error" and ' class="bad"' or ""
      out[#out + 1] = ("<details open><summary%s>%s</summary>"):format(class, html.text(node.tag))
    end
  end, function()
    out[#out + 1] = depth <= DEEPEST_NODE and "</details>" or ""
    depth = depth - 1
  end)
  return table.concat(out), tokens, table.concat(texts)
end

local STEPPER = [[
<div class="stepper"><div class="controls">
<button id="back">← Back</button><button id="next">Next →</button>
<input id="position" type="range" min="0" value="0" aria-label="Step"><output id="count"></output>
</div><dl><dt>Action</dt><dd id="action"></dd><dt>Stack</dt><dd id="stack"></dd>
<dt>Read</dt><dd id="read"></dd><dt>Remaining</dt><dd id="remaining"></dd></dl></div>
<script id="steps" type="application/json">%s</script>]]

---@param text string
---@return string
local function hint(text)
  return '<p class="hint">' .. html.text(text) .. "</p>"
end

---@param subject ll1.cli.Subject
---@param text string
---@param name string
---@return string
local function trace_markup(subject, text, name)
  local recorded, trace = pcall(steps.record, subject, text, name)
  if not recorded or #trace == 0 then
    return hint(recorded and "The parse fails before its first step." or tostring(trace))
  end
  local tokens = trace[1].input
  local data = { tokens = tokens, top_last = subject.options.method == "lr", steps = {} }
  for index, step in ipairs(trace) do
    data.steps[index] = { steps.action(trace, step), step.stack, #tokens - #step.input }
  end
  return STEPPER:format(html.data(data))
end

---@param subject ll1.cli.Subject
---@param text string
---@param name string
---@return table?, ll1.Error[]
local function concrete_tree(subject, text, name)
  local parser, options = subject:parser(), { name = name }
  if parser.report.method == "lr" then
    local root, err = subject:call(parser.tree, parser, text, options)
    return root, { err }
  end
  return subject:call(parser.recover, parser, text, options)
end

--- The input beside its tree, the trace, and the input's errors.
---@param subject ll1.cli.Subject one that builds
---@param text string
---@param name string
---@return string tree
---@return string trace
---@return table[] errors
function sections.parse(subject, text, name)
  local root, errors = concrete_tree(subject, text, name)
  -- Without a tree, the number of bytes bounds the number of tokens.
  local nodes, tokens, source = "", #text, text
  if root then
    nodes, tokens, source = tree_markup(root)
  end
  local problems = html.each(errors, function(err)
    return '<pre class="error">' .. html.text(tostring(err)) .. "</pre>"
  end)
  local panes = '%s<div class="panes"><pre id="source">\n%s</pre><div class="tree">%s</div></div>'
  local trace = tokens <= MOST_TOKENS_TRACED and trace_markup(subject, text, name)
    or hint(("A trace is shown for inputs of up to %d tokens."):format(MOST_TOKENS_TRACED))
  return panes:format(problems, html.text(source), nodes), trace, errors
end

return sections
