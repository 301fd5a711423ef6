--- Orders operators that can go on with the same token after an operand, for the adaptive method.
---
--- Of two such rivals, the one that ends fewer of the waiting operators comes first, since an operand
--- takes the longer way. If they end the same ones, the earlier alternative comes first. With
---
---     e -> e 'is' e          level 1
---        | e '=' e           level 2
---        | e 'is' 'null'     level 3, postfix
---
--- the first alternative takes the `is` of `b is null`. In `a = b is null` it would end the '=', and
--- the third would not, so the third takes it.
---
--- The order therefore depends on whether an operator waits at a level between the two rivals. The
--- levels there are cut into bands, each named by its lowest level, and flattening makes a state
--- for each set of bands in which an operator waits. Above, the only band is 1, which reaches to 3.
local Analysis = require "ll1.model.analysis"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"

local rivals = {}

--- For each level that lies between two rivals, its band.
---@alias ll1.Bands table<integer, integer>

--- The lowest level of the waiting operators that become part of an operator's left operand.
---@param level ll1.Level
---@return integer
function rivals.lowest_ended(level)
  if level.kind == "left" then
    return level.number
  end
  return level.number + 1
end

--- Some levels, from `low` to just below `high`.
---@class ll1.LevelRange
---@field low integer
---@field high integer

--- The levels that lie between an operator and a tighter rival that is written after it.
---@param analysis ll1.Analysis
---@param model ll1.Model
---@param forms ll1.Form[]
---@return ll1.LevelRange[]
local function ranges_between_rivals(analysis, model, forms)
  local ranges = {}
  local earlier_by_terminal = {}
  for _, form in ipairs(forms) do
    if form.open_left then
      local own = rivals.lowest_ended(form.level)
      local first = Analysis.first_from(analysis, form.production, 2, model)
      local earlier_rivals = {}
      for terminal in pairs(first) do
        lists.append(earlier_rivals, earlier_by_terminal[terminal] or {})
        lists.add_under(earlier_by_terminal, terminal, own)
      end
      for _, earlier in ipairs(lists.unique(earlier_rivals)) do
        if earlier < own then
          ranges[#ranges + 1] = { low = earlier, high = own }
        end
      end
    end
  end
  return ranges
end

--- The band of a level, or nil if it lies between no rivals. A band starts at each end of a range.
--- One starts above each postfix operator too, so that it ends only whole bands.
---@param level integer
---@param ranges ll1.LevelRange[]
---@param forms ll1.Form[]
---@return integer?
local function band_of(level, ranges, forms)
  local starts = {}
  local is_between = false
  for _, range in ipairs(ranges) do
    is_between = is_between or (range.low <= level and level < range.high)
    lists.append(starts, { range.low, range.high })
  end
  if not is_between then
    return nil
  end
  for _, form in ipairs(forms) do
    if form.open_left and not form.open_right then
      starts[#starts + 1] = rivals.lowest_ended(form.level)
    end
  end
  local band = 0
  for _, start in ipairs(starts) do
    if start <= level then
      band = math.max(band, start)
    end
  end
  return band
end

--- The bands of a rule. It has none if it would need too many, and then keeps its written order.
---@param analysis ll1.Analysis of the grammar before any rule was split
---@param model ll1.Model
---@param forms ll1.Form[]
---@return ll1.Bands
function rivals.bands(analysis, model, forms)
  local ranges = ranges_between_rivals(analysis, model, forms)
  local bands = {}
  local used = {}
  for _, form in ipairs(forms) do
    if form.level and form.open_right then
      local level = form.level.number
      bands[level] = band_of(level, ranges, forms)
      used[#used + 1] = bands[level]
    end
  end
  if #lists.unique(used) > limits.max_operator_bands then
    return {}
  end
  return bands
end

--- The bands in which operators wait once another has come, from the loosest.
---
--- A prefix operator ends none. But whatever ends it will end the tighter ones under it too, so
--- those need no place of their own.
---@param bands ll1.Bands
---@param waiting integer[]
---@param operator ll1.Form
---@return integer[]
function rivals.waiting_after(bands, waiting, operator)
  local own_band = nil
  local lowest_gone = rivals.lowest_ended(operator.level)
  if operator.open_right then
    own_band = bands[operator.level.number]
    lowest_gone = own_band or operator.level.number
  end
  local result = {}
  for _, band in ipairs(waiting) do
    if band < lowest_gone then
      result[#result + 1] = band
    end
  end
  result[#result + 1] = own_band
  return result
end

--- The forms in their order of preference while operators wait in some bands.
---@param forms ll1.Form[]
---@param waiting integer[]
---@return ll1.Form[]
function rivals.in_order(forms, waiting)
  local by_bands_ended = {}
  for _, form in ipairs(forms) do
    local ended = 0
    for _, band in ipairs(waiting) do
      if form.open_left and band >= rivals.lowest_ended(form.level) then
        ended = ended + 1
      end
    end
    lists.add_under(by_bands_ended, ended, form)
  end
  local ordered = {}
  for ended = 0, #waiting do
    lists.append(ordered, by_bands_ended[ended] or {})
  end
  return ordered
end

return rivals
