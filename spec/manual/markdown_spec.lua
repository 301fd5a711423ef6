-- The pages as Markdown: every link leads somewhere, and code can be copied from the raw text.
local command = require "spec.support.command"
local compat = require "ll1.support.compat"

-- The lines of a page that are outside its fenced blocks, each as { number =, text = }.
local function prose_of(page)
  local lines = {}
  local number = 0
  local is_fenced = false
  for text in (page .. "\n"):gmatch "(.-)\n" do
    number = number + 1
    if text:find "^%s*```" then
      is_fenced = not is_fenced
    elseif not is_fenced then
      table.insert(lines, { number = number, text = text })
    end
  end
  return lines
end

-- The anchors that GitHub gives to a page's headings, as a set. "## The `ll1` command" has
-- "the-ll1-command", and a second heading with those words has "the-ll1-command-1".
local function anchors_of(page)
  local anchors = {}
  local uses = {}
  for _, line in ipairs(prose_of(page)) do
    local heading = line.text:match "^#+ (.*)"
    if heading then
      local anchor = compat.lower(heading):gsub("[^%w_ \128-\255-]", ""):gsub(" ", "-")
      local earlier = uses[anchor] or 0
      uses[anchor] = earlier + 1
      if earlier > 0 then
        anchor = anchor .. "-" .. earlier
      end
      anchors[anchor] = true
    end
  end
  return anchors
end

-- Whether a link on the page at `path` leads to a file, and to a heading if it names one.
local function leads_somewhere(path, target)
  local file, anchor = target:match "^([^#]*)#?(.*)"
  if file ~= "" then
    path = path:match "^(.-)[^/]*$" .. file
  end
  local opened = io.open(path)
  if not opened then
    return false
  end
  opened:close()
  return anchor == "" or anchors_of(command.read(path))[anchor] == true
end

local function dead_links(path, page)
  local dead = {}
  for _, line in ipairs(prose_of(page)) do
    for target in line.text:gsub("`[^`]*`", ""):gmatch "%]%(([^)]*)%)" do
      if not target:find "^%a+:" and not leads_somewhere(path, target) then
        table.insert(dead, ("%s:%d: %s"):format(path, line.number, target))
      end
    end
  end
  return dead
end

-- In a table, a bar in code either ends the cell or needs a backslash, which a reader of the raw
-- text would copy. So such code belongs in a list or a fenced block.
local function code_with_bars_in_tables(path, page)
  local found = {}
  for _, line in ipairs(prose_of(page)) do
    if line.text:find "^%s*|" then
      for code in line.text:gmatch "`[^`]*`" do
        if code:find("|", 1, true) or code:find "&#%w+;" then
          table.insert(found, ("%s:%d: %s"):format(path, line.number, code))
        end
      end
    end
  end
  return found
end

describe("the Markdown", function()
  it("is checked for dead links", function()
    local page = "[a](tokens.md#modes) [b](tokens.md#mode)\n[c](none.md) `[d](e)` [f](../README.md)"
    assert.same(
      { "docs/x.md:1: tokens.md#mode", "docs/x.md:2: none.md" },
      dead_links("docs/x.md", page)
    )
  end)

  it("is checked for escapes in tables", function()
    local page = "| `a` | `b` |\n| `a \\| b` |\n`a | b`\n```\n| `|`\n```"
    assert.same({ "x.md:2: `a \\| b`" }, code_with_bars_in_tables("x.md", page))
  end)

  for _, path in ipairs(command.lines "ls README.md docs/*.md") do
    it("of " .. path .. " has no dead link", function()
      assert.same({}, dead_links(path, command.read(path)))
    end)

    it("of " .. path .. " has code that can be copied", function()
      assert.same({}, code_with_bars_in_tables(path, command.read(path)))
    end)
  end
end)
