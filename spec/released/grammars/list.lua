-- A file that returns a Parser. It has only tags and built-ins, so its emitted module needs no
-- closures.
local ll1 = require("ll1")

return ll1.parser({
  start = "list",
  tokens = { number = { "%d+", ll1.number }, word = "%a+" },
  rules = {
    list = { "'[' item ** ',' ']'", tag = "List" },
    item = { "number", "word", "list" },
  },
})
