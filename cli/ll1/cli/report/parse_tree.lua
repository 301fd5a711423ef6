--- The section of the report that shows an input beside its tree, under the input's errors.
local html = require "ll1.cli.report.html"
local ll1 = require "ll1"
local walk = require "ll1.cli.format.walk"

local parse_tree = {}

---@class ll1.cli.Parsed
---@field root table
---@field errors ll1.Error[]
---@field text string the input, decoded if it is in UTF-16
---@field token_count integer

--- A browser drops the line end after `<pre>`, so this one keeps the input's own first line.
local PANES = '{errors}<div class="panes"><pre id="source">\n{text}</pre>'
  .. '<div class="tree">{tree}</div></div>'

--- Browsers stop nesting elements at about 500 levels. Deeper nodes show only their leaves.
local DEEPEST_NODE = 400

---@param subject ll1.cli.Subject one that builds
---@param input_text string
---@param name string
---@return ll1.cli.Parsed
function parse_tree.parse(subject, input_text, name)
  local parser = subject:parser()
  local task = "parse " .. name
  local root, errors = subject:call(task, parser.recover, parser, input_text, { name = name })
  local texts = {}
  local token_count = 0
  local function enter(node)
    if node.tag then
      return
    end
    texts[#texts + 1] = node.text
    if node.type ~= "skip" then
      token_count = token_count + 1
    end
  end
  walk(root, { enter = enter })
  return { root = root, errors = errors, text = table.concat(texts), token_count = token_count }
end

--- A leaf shows its text, and then its type unless that is only the text again.
---@param leaf table
---@return string
local function leaf_markup(leaf)
  if leaf.missing then
    return '<div class="leaf bad">missing ' .. html.text(leaf.type) .. "</div>"
  end
  local markup = ""
  if leaf.text ~= "" then
    markup = "<code>" .. html.text(ll1.printable(leaf.text)) .. "</code> "
  end
  local is_literal = leaf.type == "'" .. leaf.text .. "'" or leaf.type == leaf.text
  if not is_literal then
    markup = markup .. html.text(leaf.type)
  end
  return '<div class="leaf">' .. markup .. "</div>"
end

---@param node table
---@return string
local function node_opening(node)
  if node.tag == "error" then
    return '<details open><summary class="bad">error</summary>'
  end
  return "<details open><summary>" .. html.text(node.tag) .. "</summary>"
end

---@param root table
---@return string
local function tree_markup(root)
  local pieces = {}
  local depth = 0
  local function enter(node)
    if node.tag then
      depth = depth + 1
      if depth <= DEEPEST_NODE then
        pieces[#pieces + 1] = node_opening(node)
      end
    elseif node.type ~= "skip" then
      pieces[#pieces + 1] = leaf_markup(node)
    end
  end
  local function leave()
    if depth <= DEEPEST_NODE then
      pieces[#pieces + 1] = "</details>"
    end
    depth = depth - 1
  end
  walk(root, { enter = enter, leave = leave })
  return table.concat(pieces)
end

---@param parsed ll1.cli.Parsed
---@return ll1.cli.Section
function parse_tree.section(parsed)
  local tree = tree_markup(parsed.root)
  local errors = html.each(parsed.errors, html.error)
  local body = html.fill(PANES, { errors = errors, text = html.text(parsed.text), tree = tree })
  return { title = "Tree", body = body }
end

return parse_tree
