--- Says why some bytes are not UTF-8, for a grammar with `utf8 = true`.
---
---     E9 20         is é and a space in a legacy code page
---     C0 AF         is '/' in two bytes, where one would do
---     ED A0 80      is the surrogate U+D800
---     E2 82 20      is € without its last byte

local LEGACY = "a legacy code page such as Latin-1 or Windows-1252"

local OVERLONG = "it has a character in an overlong form"
local UTF16 = "it has the byte-order mark of UTF-16"
local TOO_HIGH = "it has a character beyond U+10FFFF"

--- The first pattern that fits the bytes gives the cause.
local CAUSES = {
  { "^\255\254", UTF16 },
  { "^\254\255", UTF16 },
  { "^[\192\193][\128-\191]", OVERLONG },
  { "^\224[\128-\159][\128-\191]", OVERLONG },
  { "^\240[\128-\143][\128-\191][\128-\191]", OVERLONG },
  { "^\237[\160-\191][\128-\191]", "it has a surrogate, which is half of a UTF-16 character" },
  { "^\244[\144-\191][\128-\191][\128-\191]", TOO_HIGH },
  { "^[\245-\247][\128-\191][\128-\191][\128-\191]", TOO_HIGH },
  { "^[\194-\244][\128-\191]*$", "it ends in the middle of a character, or is in " .. LEGACY },
  { "^[\224-\244][\128-\191]", "it has a character that is cut short, or is in " .. LEGACY },
}

---@param bytes string
---@return string
local function cause_of(bytes)
  for _, cause in ipairs(CAUSES) do
    if bytes:find(cause[1]) then
      return cause[2]
    end
  end
  return "it seems to be in " .. LEGACY
end

---@param bytes string four from the first bad one on, or fewer if the input ends
---@return string message
return function(bytes)
  local format = "invalid UTF-8 (byte 0x%02X): save the input as UTF-8; %s"
  return format:format(bytes:byte(), cause_of(bytes))
end
