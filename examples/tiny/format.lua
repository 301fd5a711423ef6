--- Lays a program out afresh, and keeps every comment.
---
---   let x=1+ # one
---   f( 2 );if x>1{print-x;}
---
--- becomes
---
---   let x = 1 + # one
---     f(2);
---   if x > 1 {
---     print -x;
---   }
---
--- It writes the tokens and the comments in their order, and chooses only the white space between
--- them. So it can neither lose a comment nor change the tree. The tree tells what the tokens cannot:
--- where a statement starts, which '-' negates, and which '(' belongs to a call.
local ll1 = require "ll1"

local INDENT = "  "

local NO_SPACE_BEFORE = { ["','"] = true, ["';'"] = true, ["')'"] = true }

--- A token or a comment.
---@class tiny.Piece
---@field type string a terminal, or "comment"
---@field text string
---@field from integer
---@field to integer
---@field line integer in the text as it was given
---@field level integer how far it is indented, if it comes first in a line

--- Offsets at which the tree has something to say.
---@class tiny.Marks
---@field starts_statement table<integer, true>
---@field negates table<integer, true>
---@field ends_operand table<integer, true> a '(' after this opens arguments or parameters

---@param program table
---@return tiny.Marks
local function find_marks(program)
  local marks = { starts_statement = {}, negates = {}, ends_operand = {} }
  for node in ll1.walk(program) do
    if node.statements then
      for _, statement in ipairs(node.statements) do
        marks.starts_statement[statement.from] = true
      end
    elseif node.tag == "Negate" then
      marks.negates[node.from] = true
    elseif node.tag == "Name" or node.tag == "Number" or node.tag == "Binding" then
      marks.ends_operand[node.to] = true
    end
  end
  return marks
end

---@param parser ll1.Parser
---@param text string
---@return tiny.Piece[]
local function read_pieces(parser, text)
  local source = ll1.source(text)
  local pieces = {}
  for terminal, spelling, from, to in parser:tokens(text, { skip = true }) do
    local piece = { type = terminal, text = spelling, from = from, to = to }
    if terminal == "skip" and spelling:find "^#" then
      piece.type = "comment"
    end
    if piece.type ~= "skip" then
      piece.line = source:position(from)
      pieces[#pieces + 1] = piece
    end
  end
  return pieces
end

--- Sets the level of each piece. The rest of a statement that a comment has broken is one level
--- deeper than its start. A comment has the level of the token after it, but stays inside a block
--- that ends there. So this goes from the end to the start.
---@param pieces tiny.Piece[]
---@param marks tiny.Marks
local function set_levels(pieces, marks)
  local depth = 0
  local comment_level = 0
  for i = #pieces, 1, -1 do
    local piece = pieces[i]
    if piece.type == "comment" then
      piece.level = comment_level
    elseif piece.type == "'}'" then
      piece.level = depth
      depth = depth + 1
      comment_level = depth
    else
      if piece.type == "'{'" then
        depth = depth - 1
      end
      piece.level = depth + 1
      if marks.starts_statement[piece.from] or piece.type == "'{'" or piece.type == "'else'" then
        piece.level = depth
      end
      comment_level = piece.level
    end
  end
end

---@param previous tiny.Piece
---@param piece tiny.Piece
---@param marks tiny.Marks
---@return boolean
local function starts_line(previous, piece, marks)
  if piece.type == "comment" or previous.type == "comment" then
    return piece.line > previous.line
  elseif piece.type == "'}'" then
    return previous.type ~= "'{'"
  end
  return marks.starts_statement[piece.from] == true
end

---@param previous tiny.Piece
---@param piece tiny.Piece
---@param marks tiny.Marks
---@return boolean
local function is_joined(previous, piece, marks)
  if piece.type == "comment" then
    return false
  elseif NO_SPACE_BEFORE[piece.type] or piece.type == "'}'" then
    return true
  elseif previous.type == "'('" or marks.negates[previous.from] then
    return true
  end
  return piece.type == "'('" and (previous.type == "')'" or marks.ends_operand[previous.to] == true)
end

--- The white space between two pieces. Of several empty lines, one is kept.
---@param previous tiny.Piece
---@param piece tiny.Piece
---@param marks tiny.Marks
---@return string
local function space_between(previous, piece, marks)
  if starts_line(previous, piece, marks) then
    if piece.line > previous.line + 1 then
      return "\n\n" .. INDENT:rep(piece.level)
    end
    return "\n" .. INDENT:rep(piece.level)
  elseif is_joined(previous, piece, marks) then
    return ""
  end
  return " "
end

---@param parser ll1.Parser of Tiny, or of an extension
---@param text string
---@return string? formatted
---@return ll1.Error? err
return function(parser, text)
  local program, err = parser:parse(text)
  if not program then
    return nil, err
  end
  local marks = find_marks(program)
  local pieces = read_pieces(parser, text)
  set_levels(pieces, marks)
  local output = {}
  for i, piece in ipairs(pieces) do
    output[#output + 1] = piece.text
    if i < #pieces then
      output[#output + 1] = space_between(piece, pieces[i + 1], marks)
    else
      output[#output + 1] = "\n"
    end
  end
  return table.concat(output)
end
