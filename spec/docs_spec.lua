-- Runs the Lua examples of each page as one program, and compares what it prints with the `-->` notes.
describe("the examples in", function()
  for _, path in ipairs {
    "README.md",
    "docs/tutorial.md",
    "docs/reference.md",
    "docs/conflicts.md",
    "docs/emit.md",
  } do
    it(path, function()
      local file <close> = assert(io.open(path))
      local code, shown, printed = {}, {}, {}
      for block in file:read("a"):gmatch "```lua\n(.-)```" do
        code[#code + 1] = block
        for note in block:gmatch "%-%-> ([^\n]*)" do
          shown[#shown + 1] = note
        end
      end
      local function print(...)
        local values = table.pack(...)
        for i = 1, values.n do
          values[i] = tostring(values[i])
        end
        printed[#printed + 1] = table.concat(values, " ")
      end
      assert(
        load(
          table.concat(code),
          "@" .. path,
          "t",
          setmetatable({ print = print }, { __index = _G })
        )
      )()
      assert.is_true(#shown > 0)
      assert.same(shown, printed)
    end)
  end
end)
