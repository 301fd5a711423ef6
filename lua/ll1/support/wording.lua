--- Pieces of messages: text made safe to show, lists, and near misses.
local wording = {}

local ESCAPES = { ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t" }

--- Characters that word processors put in place of what was typed.
wording.LOOKALIKES = {
  ["\u{A0}"] = "a no-break space",
  ["\u{202F}"] = "a no-break space",
  ["\u{200B}"] = "a zero-width space",
  ["\u{FEFF}"] = "a byte-order mark",
  ["\u{2018}"] = "a curly quote",
  ["\u{2019}"] = "a curly quote",
  ["\u{201C}"] = "a curly quote",
  ["\u{201D}"] = "a curly quote",
}

--- The next lookalike in a text: where it starts, what it is, and where it ends.
---@param text string
---@param at integer
---@return integer?, string?, integer?
function wording.find_lookalike(text, at)
  while true do
    local from, to = text:find("[\194-\244][\128-\191]*", at)
    local cause = from and wording.LOOKALIKES[text:sub(from, to)]
    if cause or not from then
      return from, cause, to
    end
    at = to + 1
  end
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
  local pieces, at = {}, 1
  while true do
    local _, bad = utf8.len(text, at)
    pieces[#pieces + 1] = text:sub(at, (bad or 0) - 1)
    if not bad then
      return table.concat(pieces)
    end
    pieces[#pieces + 1], at = replace and replace(text:sub(bad, bad)) or "\u{FFFD}", bad + 1
  end
end

--- Valid UTF-8 with no control characters.
---@param text string
---@return string
function wording.printable(text)
  local shown = wording.valid_utf8(text, wording.escape):gsub("[\0-\31\127]", wording.escape)
  return (
    shown:gsub("\194[\128-\159]", function(control)
      return ("\\u{%X}"):format(utf8.codepoint(control))
    end)
  )
end

--- The bytes at the end of `before` that start a character which `after` completes, if any.
---@param before string
---@param after string
---@return string?
function wording.split_character(before, after)
  local head, tail = before:sub(-3):match "[\194-\244][\128-\191]*$", after:match "^[\128-\191]+"
  return head and tail and utf8.len(head .. tail) and head or nil
end

--- The start of a text, printable and no longer than `most` characters.
---@param text string
---@param most integer
---@return string
function wording.clipped(text, most)
  local shown = wording.printable(text:sub(1, most * 4 + 4))
  if utf8.len(shown) <= most then
    return shown
  end
  return shown:sub(1, utf8.offset(shown, most - 2) - 1) .. "..."
end

---@param text string
---@return string
function wording.quoted(text)
  local quote = text:find("'", 1, true) and not text:find('"', 1, true) and '"' or "'"
  return quote .. wording.clipped(text, 40) .. quote
end

--- "a, b or c", with the rest counted when there are more than `most`.
---@param items string[]
---@param word string
---@param most integer?
---@return string
function wording.series(items, word, most)
  if most and #items > most + 1 then
    return ("%s %s %d more"):format(table.concat(items, ", ", 1, most), word, #items - most)
  elseif #items <= 1 then
    return items[1] or ""
  end
  return ("%s %s %s"):format(table.concat(items, ", ", 1, #items - 1), word, items[#items])
end

--- Insertions, deletions, replacements and swaps from one text to the other.
---@param a string
---@param b string
---@return integer
local function distance(a, b)
  local older, above = {}, {}
  for j = 0, #b do
    above[j] = j
  end
  for i = 1, #a do
    local row, byte = { [0] = i }, a:byte(i)
    for j = 1, #b do
      row[j] = math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (byte == b:byte(j) and 0 or 1))
      if i > 1 and j > 1 and byte == b:byte(j - 1) and a:byte(i - 1) == b:byte(j) then
        row[j] = math.min(row[j], older[j - 2] + 1)
      end
    end
    older, above = above, row
  end
  return above[#b]
end

--- The candidate that `word` is most likely a slip for, if any is near enough.
---@param word string
---@param candidates string[]
---@param allowed integer? the most edits; by default one for every three characters
---@return string?
function wording.nearest(word, candidates, allowed)
  local best, least = nil, (allowed or math.max(1, (#word + 1) // 3)) + 1
  for _, candidate in ipairs(#word <= 60 and candidates or {}) do
    if math.abs(#candidate - #word) < least then
      local edits = distance(word:lower(), candidate:lower())
      if edits < least and edits < math.max(#word, #candidate) then
        best, least = candidate, edits
      end
    end
  end
  return best
end

---@param word string
---@param candidates string[]
---@return string
function wording.suggestion(word, candidates)
  local best = wording.nearest(word, candidates)
  return best and ("; did you mean %s?"):format(wording.quoted(best)) or ""
end

--- Orders texts by their bytes, which `<` does only in the C locale.
---@param texts string[]
---@return string[]
function wording.sort(texts)
  local locale = os and os.setlocale and os.setlocale(nil, "collate") or "C"
  table.sort(texts, locale ~= "C" and function(a, b)
    local i = 1
    while i <= #a and a:byte(i) == b:byte(i) do
      i = i + 1
    end
    return (a:byte(i) or -1) < (b:byte(i) or -1)
  end or nil)
  return texts
end

return wording
