-- Runs the Lua examples of each page as one program, and compares what it prints with the `-->` notes.
describe("the examples in", function()
  local pages <close> = assert(io.popen "grep -l '^```lua' README.md docs/*.md")
  for path in pages:lines() do
    it(path, function()
      local file <close> = assert(io.open(path))
      local code, shown, printed = {}, {}, {}
      for block in file:read("a"):gmatch "```lua\n(.-)```" do
        code[#code + 1] = block
        for note in block:gmatch "%-%-> ?([^\n]*)" do
          shown[#shown + 1] = note
        end
      end
      local function print(...)
        local values = table.pack(...)
        for i = 1, values.n do
          values[i] = tostring(values[i])
        end
        for line in (table.concat(values, " ") .. "\n"):gmatch "(.-)\n" do
          printed[#printed + 1] = line
        end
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
