--- Judges whether a fusion, two tokens that a longer match takes as one, does harm.
---
---     '>' '>'    read as '>>', which is not wanted there      the contextual lexer cures it
---     '-' n      read as n = "%-?%d+", which is wanted too    no lexer cures it
---     '<' '<'    read as '<<', which is wanted too            the longest match is what was meant
--- Whether the first token ends in a word, and whether the second starts with one.
---@param fusion ll1.Fusion
---@return boolean
---@return boolean
local Item = require "ll1.model.item"
local lazy = require "ll1.support.lazy"
local wording = require "ll1.support.wording"

local spelling = lazy "ll1.explain.hiding.spelling"

local function words_at_joint(fusion)
  local last = fusion.text:sub(fusion.joint, fusion.joint)
  local first = fusion.text:sub(fusion.joint + 1, fusion.joint + 1)
  return spelling.has_word(last), spelling.has_word(first)
end

--- Whether a fusion is one that no author would mind, wherever it stands: a keyword with a sign in
--- it, white space, or signs that only run into the start of the next token, as in `a.. ...`.
---@param fusion ll1.Fusion
---@return boolean
local function is_harmless(fusion)
  local hider = fusion.hider
  if (hider.literal and spelling.has_word(hider.text)) or wording.is_blank(fusion.text) then
    return true
  end
  local ends_in_word, starts_with_word = words_at_joint(fusion)
  if ends_in_word or starts_with_word then
    return false
  end
  return fusion.length < #fusion.text or fusion.followers[1] == hider.terminal
end

--- Whether a fusion is harmful even where the longer token is wanted: it takes a sign into a word,
--- as in `-1`, or it cuts a sign after a word in two, as "1." does in `1..2`.
---@param fusion ll1.Fusion
---@return boolean
local function is_harmful_anywhere(fusion)
  local ends_in_word, starts_with_word = words_at_joint(fusion)
  if ends_in_word then
    local rest = fusion.text:sub(fusion.length + 1)
    return rest ~= "" and not spelling.has_word(rest)
  end
  return starts_with_word and spelling.is_fixed(fusion.hidden)
end

--- Whether the longer token will do as well at a spot, as `-1` does for a prefix '-' and 1. No
--- operand has just ended there, and all that can follow the tokens can follow it too.
---@param inquiry ll1.Inquiry
---@param fusion ll1.Fusion
---@param spot ll1.Spot
---@param after_tokens ll1.Spot
---@return boolean
local function does_as_well(inquiry, fusion, spot, after_tokens)
  if not fusion.hider.terminal or fusion.length < #fusion.text then
    return false
  end
  for _, rule in ipairs(inquiry.lexicon.rules) do
    if spot.terminal and rule.terminal == spot.terminal and not spelling.is_fixed(rule) then
      return false
    end
  end
  local after_hider = inquiry:spot_after(spot, { fusion.hider.terminal })
  for symbol in pairs(after_tokens.waiting) do
    local is_terminal = Item.is_terminal(inquiry.written.model, symbol)
    if is_terminal and after_hider and not after_hider.waiting[symbol] then
      return false
    end
  end
  return true
end

---@param fusion ll1.Fusion
---@param spot ll1.Spot
---@return ll1.Hiding
local function as_hiding(fusion, spot)
  return {
    code = "hidden_token",
    hidden = fusion.hidden,
    hider = fusion.hider,
    text = fusion.text:sub(1, fusion.length),
    followers = fusion.followers,
    spot = spot,
  }
end

--- A spot where no lexer helps is reported rather than one where the contextual lexer does.
---@param inquiry ll1.Inquiry
---@param fusion ll1.Fusion
---@return ll1.Hiding?
return function(inquiry, fusion)
  local is_plain = not inquiry.lexicon.is_contextual
  local is_harmful = is_harmful_anywhere(fusion)
  -- A token that no rule uses is there to refuse its text, or has a warning of its own.
  local is_unused = fusion.hider.terminal and not inquiry.written.reachable[fusion.hider.terminal]
  if is_unused or is_harmless(fusion) or not (is_plain or is_harmful) then
    return nil
  end
  local hidden = fusion.hidden.terminal
  local curable
  for _, spot in ipairs(inquiry:spots_wanting(hidden, fusion.followers[1])) do
    local after_tokens = inquiry:spot_after(inquiry:spot_after(spot, { hidden }), fusion.followers)
    if after_tokens and inquiry:mode_at(spot) == fusion.mode then
      local competes = not fusion.hider.terminal or spot.waiting[fusion.hider.terminal]
      if competes and is_harmful and not does_as_well(inquiry, fusion, spot, after_tokens) then
        return as_hiding(fusion, spot)
      elseif not competes and is_plain and not curable then
        curable = as_hiding(fusion, spot)
        curable.is_unwanted = true
      end
    end
  end
  return curable
end
