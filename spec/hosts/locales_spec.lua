local command = require "spec.support.command"
local host = require "spec.hosts.host"

-- Turkish has another "i" and "I", and both have a decimal comma and their own order of letters. In
-- a character set of single bytes, those above 127 are letters too.
local LOCALES = {
  { language = "tr_TR", characters = "ISO-8859-9" },
  { language = "tr_TR", characters = "UTF-8" },
  { language = "de_DE", characters = "ISO-8859-1" },
}

describe("results and messages are those of the C locale", function()
  local scratch

  setup(function()
    scratch = command.scratch()
  end)

  teardown(function()
    scratch:remove()
  end)

  for _, locale in ipairs(LOCALES) do
    local name = locale.language .. "." .. locale.characters
    it("under " .. name, function()
      local localedef = "localedef -i %s -f %s ./%s 2>&1"
      local output, status =
        scratch:shell(localedef:format(locale.language, locale.characters, name))
      assert(status == 0, "install the package `locales`: " .. output)
      local variables = "LOCPATH=" .. command.quote(scratch.path)
      local set_locale = ("assert(os.setlocale '%s')"):format(name)
      -- The transcript is compiled first, since Lua 5.1 reads its numerals by the locale.
      local compile =
        "package.preload['spec.hosts.transcript'] = loadfile 'spec/hosts/transcript.lua' "
      host.check_transcript(compile .. set_locale, variables)
      host.check_transcript(compile .. set_locale .. " os = nil", variables)
    end)
  end
end)
