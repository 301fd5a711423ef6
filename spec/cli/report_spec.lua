-- The page that `ll1 report` writes, as markup and as a browser shows it.
local command = require("spec.support.command")
local contains = require("spec.support.helpers").contains
local json = require("dkjson")

local BROWSER = os.getenv("CHROMIUM") or "chromium"
local FLAGS = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync"
  .. " --disable-background-networking --disable-component-update --user-data-dir=profile"

-- Chromium's sandbox does not start for root.
if command.shell("id -u") == "0\n" then
  FLAGS = FLAGS .. " --no-sandbox"
end

-- Runs after the page's own script, and leaves its result in the document.
local PROBE = [[<script>
const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((element) => element.textContent);
const click = (id) => document.getElementById(id).click();
document.body.dataset.result = encodeURIComponent(JSON.stringify((() => { %s })()));
</script>]]

describe("ll1 report #nosan #slow", function()
  local folder

  local function page(arguments, status)
    local run = folder:ll1("report " .. arguments)
    assert.equal(status or 0, run.status, run.err)
    return run.out
  end

  -- What a JavaScript function body returns when the page is open in the browser.
  local function browse(markup, body)
    folder:write("page.html", markup .. PROBE:format(body))
    local url = command.quote("file://" .. folder.path .. "/page.html")
    local dom = folder:shell(("%s %s --dump-dom %s 2>browser.log"):format(BROWSER, FLAGS, url))
    local result = assert(dom:match('data%-result="([^"]*)"'), folder:read("browser.log"))
    local decoded = result:gsub("%%(%x%x)", function(hex)
      return string.char(tonumber(hex, 16))
    end)
    return (json.decode(decoded))
  end

  setup(function()
    folder = command.scratch()
  end)

  teardown(function()
    folder:remove()
  end)

  it("writes the same self-contained page to standard output or a file", function()
    local markup = page("examples/textbook/factored.bnf")
    assert.equal("", page("examples/textbook/factored.bnf -o out.html"))
    assert.equal(markup, folder:read("out.html"))
    for _, reference in ipairs({ 'href="[^#]', "src=", "url%(", "@import" }) do
      assert.is_nil(markup:find(reference))
    end
  end)

  it("shows why a grammar or an input is refused", function()
    local markup = page("examples/textbook/ambiguous.bnf", 1)
    contains(markup, "does not build")
    assert.equal(3, select(2, markup:gsub('<td class="conflict"', "")))
    contains(page("examples/textbook/factored.bnf -e 'int *'", 1), "text:1:6:", "missing int")
    contains(
      page("examples/textbook/factored.bnf -e 'int *' --method lr", 1),
      "text:1:6:",
      "shift *"
    )
  end)

  it("has the errors, then the warnings, and then what ll1 settled", function()
    local function header(source, status)
      return page(folder:write("order.bnf", source), status):match "<header>.*</header>"
    end
    assert.matches('does not build.*"error".*"warning"', header("S -> S S | a \n U -> u", 1))
    assert.matches('after rewriting.*"warning".*"note"', header("S -> S a | a \n U -> u", 0))
  end)

  it("shows an input in UTF-16 as its characters", function()
    local input = folder:write("wide", "\255\254" .. ("int + int"):gsub(".", "%0\0"))
    contains(page("examples/textbook/factored.bnf " .. input), "int + int</pre>")
  end)

  it("leaves out the trace of a long input", function()
    local input = folder:write("long", ("int + "):rep(250) .. "int")
    contains(page("examples/textbook/factored.bnf " .. input), "inputs of up to 500 tokens")
  end)

  it("draws linked diagrams whose labels fit, in a page that does not scroll sideways", function()
    local found = browse(
      page("examples/lua54.lua -e 'return 1 + 2'"),
      [[return {
        diagrams: all("article svg").length,
        has_links: all("svg a").length > 0,
        dead: all("a").map((a) => a.getAttribute("href")).filter((to) => all(to).length !== 1),
        spilling: all("svg text").filter((label) =>
          label.getBBox().width > label.previousSibling.getBBox().width).length,
        too_wide: document.documentElement.scrollWidth > innerWidth,
      }]]
    )
    local rules = #dofile("examples/lua54.lua").grammar:outline()
    assert.same(
      { diagrams = rules, has_links = true, dead = {}, spilling = 0, too_wide = false },
      found
    )
  end)

  it("wraps every hint, however long", function()
    local long = ("word"):rep(60)
    local dangling = folder:write("else.bnf", ("S -> %s S | %s S else S | x"):format(long, long))
    local cases = {
      { dangling, 1 },
      { dangling .. " --method adaptive -e 'x " .. long .. "'", 1 },
    }
    for _, case in ipairs(cases) do
      local found = browse(
        page(case[1], case[2]),
        [[all("details").forEach((details) => { details.open = true });
        const hints = all(".hint, .error, .warning, .note, .ambiguity, li pre");
        return {
          has_long_hints: hints.some((hint) => hint.textContent.length > 240),
          cut: hints.filter((hint) => hint.scrollWidth > hint.clientWidth)
            .map((hint) => hint.textContent),
        }]]
      )
      assert.same({ has_long_hints = true, cut = {} }, found)
    end
  end)

  it("steps through the trace", function()
    local found = browse(
      page("examples/textbook/factored.bnf -e 'int * int'"),
      [[const state = () => ["#action", "#stack code", "#read code", "#remaining code"]
        .map((selector) => texts(selector).join(" ")).join(" | ");
      const states = [state()];
      click("next"); click("next"); click("next"); states.push(state());
      click("back"); states.push(state());
      return states]]
    )
    assert.same({
      "predict E -> T X | E $ |  | int * int $",
      "predict Y -> * T | Y X $ | int | * int $",
      "match int | int Y X $ |  | int * int $",
    }, found)
  end)

  it("keeps the text of the grammar and the input as text", function()
    local text = '</script><i>&amp;"<!--'
    folder:write("<i>.bnf", ("<i> -> %s <i> | ε"):format(text))
    local found = browse(
      page("'<i>.bnf' -e " .. command.quote(text)),
      [[return [all("i").length, ...["h1", "#source", ".leaf code", "svg .token text"]
        .map((selector) => texts(selector)[0]), texts("#remaining code")[0] ] ]]
    )
    assert.same({ 0, "<i>.bnf", text, text, text, text }, found)
  end)
end)
