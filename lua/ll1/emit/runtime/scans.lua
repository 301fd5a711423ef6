--- The part of an emitted module that finds the ends of nested text, and bytes that are not UTF-8.
return [=[
---- Nested text and UTF-8 ----

-- The last byte of the closer that matches the first opener of a match, or nil if none does. Where
-- both delimiters stand at one place, the longer counts.
local function nested_end(delimiters, text, from, to)
  local opener, closer = delimiters.opener, delimiters.closer
  local _, opener_end = find(sub(text, from, to), opener, 1, true)
  local at = to + 1
  if opener_end then
    at = from + opener_end
  end
  local opens, closes = byte(opener), byte(closer)
  local depth = 1
  while depth > 0 do
    local code = byte(text, at)
    if not code then
      return nil
    end
    local is_opener = code == opens and sub(text, at, at + #opener - 1) == opener
    local is_closer = code == closes and sub(text, at, at + #closer - 1) == closer
    if is_opener and (not is_closer or #opener > #closer) then
      depth = depth + 1
      at = at + #opener
    elseif is_closer then
      depth = depth - 1
      at = at + #closer
    else
      at = at + 1
    end
  end
  return at - 1
end

-- The forms of a character beyond ASCII, and the starts of one that end a text.
local CHARACTER_FORMS = {
  "^[\194-\223][\128-\191]",
  "^[\225-\236\238\239][\128-\191][\128-\191]",
  "^\224[\160-\191][\128-\191]",
  "^\237[\128-\159][\128-\191]",
  "^\240[\144-\191][\128-\191][\128-\191]",
  "^[\241-\243][\128-\191][\128-\191][\128-\191]",
  "^\244[\128-\143][\128-\191][\128-\191]",
}
local CUT_FORMS = {
  "^[\194-\244]$",
  "^[\225-\236\238\239][\128-\191]$",
  "^\224[\160-\191]$",
  "^\237[\128-\159]$",
  "^\240[\144-\191][\128-\191]?$",
  "^[\241-\243][\128-\191][\128-\191]?$",
  "^\244[\128-\143][\128-\191]?$",
}

-- The last byte of whichever form stands at the byte `at`, if any does.
local function match_form(forms, text, at)
  for _, form in ipairs(forms) do
    local _, last = find(text, form, at)
    if last then
      return last
    end
  end
  return nil
end

-- The position of the first byte that is not UTF-8, if there is one.
local function find_bad_byte(text)
  local at = 1
  while true do
    local _, last = find(text, "^[\1-\127]*", at)
    at = last + 1
    if at > #text then
      return nil
    elseif byte(text, at) ~= 0 then
      at = match_form(CHARACTER_FORMS, text, at)
      if not at then
        return last + 1
      end
    end
    at = at + 1
  end
end

-- Ends the tokens with an error at the one that holds the first bad byte, or at the skipped text
-- that does. An earlier lexical error stays.
local function refuse_bad_byte(tokens, text)
  local bad = find_bad_byte(text)
  if not bad then
    return
  end
  tokens.bad_byte = bad
  for at = 1, tokens.count do
    local from = tokens.froms[at]
    if from > bad or tokens.tos[at] >= bad then
      if from <= bad then
        tokens.refused_terminal = tokens.terminals[at]
        tokens.refused_to = tokens.tos[at]
      end
      tokens.count = at - 1
      tokens.reach = bad
      tokens.unfinished = nil
      -- Until its bytes are looked at, the text is as good as one that has not ended yet.
      tokens.is_unended = true
      add_empty_token(tokens, NO_TOKEN, min(from, bad))
      return
    end
  end
end

-- What is wrong at a bad byte, and whether more bytes could mend it.
local function describe_bad_byte(text, at)
  local cause = "it seems to be in"
  local is_cut = match_form(CUT_FORMS, text, at) ~= nil
  if is_cut then
    cause = "it ends in the middle of a character, or is in"
  elseif find(text, "^[\192\193\224-\247][\128-\191]", at) then
    cause = "it has a cut or overlong character, a surrogate or one beyond U+10FFFF, or is in"
  end
  local format = "invalid UTF-8 (byte 0x%02X): save the input as UTF-8; %s a legacy code page"
    .. " such as Latin-1 or Windows-1252"
  return format:format(byte(text, at), cause), is_cut
end
]=]
