--- Pieces of messages: text made safe to show, lists, and near misses.
local compat = require "ll1.support.compat"

local wording = {}

local ESCAPES = { ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t" }

local REPLACEMENT_CHARACTER = compat.utf8.char(0xFFFD)

--- The most bytes that a character takes in UTF-8.
local LONGEST_CHARACTER = 4

--- The most characters that are shown of a text in quotes.
local LONGEST_QUOTED = 40

--- A longer word is not compared with others, since that takes quadratic time.
local LONGEST_COMPARED = 60

--- Characters that word processors put in place of what was typed.
wording.LOOKALIKES = {
  [compat.utf8.char(0x00A0)] = "a no-break space",
  [compat.utf8.char(0x202F)] = "a no-break space",
  [compat.utf8.char(0x200B)] = "a zero-width space",
  [compat.utf8.char(0xFEFF)] = "a byte-order mark",
  [compat.utf8.char(0x2018)] = "a curly quote",
  [compat.utf8.char(0x2019)] = "a curly quote",
  [compat.utf8.char(0x201C)] = "a curly quote",
  [compat.utf8.char(0x201D)] = "a curly quote",
}

--- The first and last byte of the next lookalike in a text, if there is one.
---@param text string
---@param at integer
---@return integer? from
---@return integer? to
function wording.find_lookalike(text, at)
  while true do
    local from, to = text:find("[\194-\244][\128-\191]*", at)
    if not from or wording.LOOKALIKES[text:sub(from, to)] then
      return from, to
    end
    at = to + 1
  end
end

--- Whether a text has nothing but white space. Like every pattern that ll1 gives to Lua, this one
--- spells out its class, since `%s`, `%a` and `%w` depend on the locale.
---@param text string
---@return boolean
function wording.is_blank(text)
  return not text:find "[^ \t-\r]"
end

--- `tostring`, with a decimal point in a number whatever the locale has.
---@param value any
---@return string
function wording.tostring(value)
  if type(value) ~= "number" then
    return tostring(value)
  end
  return (tostring(value):gsub("(%d)[^%de]+(%d)", "%1.%2"))
end

--- The column of a byte in a line: in characters, or in bytes if the line is not UTF-8.
---@param line string
---@param offset integer
---@return integer
function wording.column(line, offset)
  local characters_before = compat.utf8.len(line, 1, offset - 1)
  if not characters_before then
    return offset
  end
  return characters_before + 1
end

---@param byte string
---@return string
function wording.escape(byte)
  return ESCAPES[byte] or ("\\x%02X"):format(byte:byte())
end

--- Replaces each byte that is not part of a UTF-8 character.
---@param text string
---@param replace? fun(byte: string): string gives U+FFFD by default
---@return string
function wording.valid_utf8(text, replace)
  local pieces = {}
  local at = 1
  while true do
    local _, bad = compat.utf8.len(text, at)
    if not bad then
      pieces[#pieces + 1] = text:sub(at)
      return table.concat(pieces)
    end
    pieces[#pieces + 1] = text:sub(at, bad - 1)
    if replace then
      pieces[#pieces + 1] = replace(text:sub(bad, bad))
    else
      pieces[#pieces + 1] = REPLACEMENT_CHARACTER
    end
    at = bad + 1
  end
end

--- A control character from U+0080 to U+009F, as an escape.
---@param control string
---@return string
local function escape_wide(control)
  return ("\\u{%X}"):format(compat.utf8.codepoint(control))
end

--- The text as valid UTF-8 with no control characters. What is neither is shown as an escape.
---@param text string
---@return string
function wording.printable(text)
  if not text:find "[^ -~]" then
    return text
  end
  local shown = text
  if not compat.utf8.len(text) then
    shown = wording.valid_utf8(text, wording.escape)
  end
  shown = shown:gsub("[^ -~\128-\255]", wording.escape)
  shown = shown:gsub("\194[\128-\159]", escape_wide)
  return shown
end

--- The bytes at the end of `before` that start a character which `after` completes, if any.
---@param before string
---@param after string
---@return string?
function wording.split_character(before, after)
  local tail = after:match "^[\128-\191]+"
  if not tail then
    return nil
  end
  local head = before:sub(1 - LONGEST_CHARACTER):match "[\194-\244][\128-\191]*$"
  if head and compat.utf8.len(head .. tail) then
    return head
  end
  return nil
end

--- The start of a text, printable and no longer than `most` characters.
---@param text string
---@param most integer
---@return string
function wording.clipped(text, most)
  if #text <= most and text:find "^[ -~]*$" then
    return text
  end
  local shown = wording.printable(text:sub(1, (most + 1) * LONGEST_CHARACTER))
  if compat.utf8.len(shown) <= most then
    return shown
  end
  local first_dropped = compat.utf8.offset(shown, most - 2)
  return shown:sub(1, first_dropped - 1) .. "..."
end

--- The start of a text in single quotes, or in double ones if it holds only single ones.
---@param text string
---@return string
function wording.quoted(text)
  local is_plain = #text <= LONGEST_QUOTED and text:find "^[(-~ -&]*$" -- ASCII with no `'`
  if is_plain then
    return "'" .. text .. "'"
  end
  local quote = "'"
  if text:find("'", 1, true) and not text:find('"', 1, true) then
    quote = '"'
  end
  return quote .. wording.clipped(text, LONGEST_QUOTED) .. quote
end

--- A text as a string of Lua source. What `%q` escapes depends on the version and on the locale.
---@param text string
---@return string
function wording.lua_string(text)
  local escaped = text:gsub('["\\\n]', "\\%0"):gsub("[^\n -~\128-\255]", function(control)
    return ("\\%03d"):format(control:byte())
  end)
  return '"' .. escaped .. '"'
end

--- "1 token", "2 tokens".
---@param count integer
---@param noun string
---@return string
function wording.counted(count, noun)
  if count == 1 then
    return "1 " .. noun
  end
  return ("%d %ss"):format(count, noun)
end

--- "a, b or c". With `most`, a longer series ends as "a, b or 5 more".
---@param items string[]
---@param conjunction string
---@param most integer?
---@return string
function wording.series(items, conjunction, most)
  if most and #items > most + 1 then
    return table.concat(items, ", ", 1, most) .. (" %s %d more"):format(conjunction, #items - most)
  elseif #items <= 1 then
    return items[1] or ""
  end
  return table.concat(items, ", ", 1, #items - 1) .. " " .. conjunction .. " " .. items[#items]
end

--- The fewest insertions, deletions, replacements and swaps of neighbours from one text to the
--- other. From "vaule" to "value" it is one swap.
---
--- `row[j]` is the distance from the first i bytes of `from` to the first j of `to`. Each row is
--- made from the one above it, and a swap looks at the row above that.
---@param from string
---@param to string
---@return integer
local function edit_distance(from, to)
  local two_above = {}
  local above = {}
  for j = 0, #to do
    above[j] = j
  end
  for i = 1, #from do
    local row = { [0] = i }
    local byte = from:byte(i)
    for j = 1, #to do
      local replaced = above[j - 1]
      if byte ~= to:byte(j) then
        replaced = replaced + 1
      end
      row[j] = math.min(above[j] + 1, row[j - 1] + 1, replaced)
      if i > 1 and j > 1 and byte == to:byte(j - 1) and from:byte(i - 1) == to:byte(j) then
        row[j] = math.min(row[j], two_above[j - 2] + 1)
      end
    end
    two_above = above
    above = row
  end
  return above[#to]
end

--- The candidate that `word` is most likely a slip for, if any is near enough.
---@param word string
---@param candidates string[]
---@param allowed integer? the most edits; by default one for every three characters
---@return string?
function wording.nearest(word, candidates, allowed)
  if #word > LONGEST_COMPARED then
    return nil
  end
  local most = allowed or math.max(1, math.floor((#word + 1) / 3))
  local lowered = compat.lower(word)
  local best
  for _, candidate in ipairs(candidates) do
    if math.abs(#candidate - #word) <= most then
      local edits = edit_distance(lowered, compat.lower(candidate))
      local shares_something = edits < math.max(#word, #candidate)
      if edits <= most and shares_something then
        best = candidate
        most = edits - 1
      end
    end
  end
  return best
end

return wording
