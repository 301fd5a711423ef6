--- The section of the report that steps through the trace of an input, with the script that does so.
local html = require "ll1.cli.report.html"
local steps = require "ll1.cli.grammar.steps"

local stepper = {}

--- Each step holds its whole stack and remaining input, so a trace grows with the square of the
--- number of tokens.
local MOST_TOKENS = 500

local STEPPER = [[
<div class="stepper"><div class="controls">
<button id="back">← Back</button><button id="next">Next →</button>
<input id="position" type="range" min="0" value="0" aria-label="Step"><output id="count"></output>
</div><dl><dt>Action</dt><dd id="action"></dd><dt>Stack</dt><dd id="stack"></dd>
<dt>Read</dt><dd id="read"></dd><dt>Remaining</dt><dd id="remaining"></dd></dl></div>
<script id="steps" type="application/json">{data}</script><script>{script}</script>]]

local SCRIPT = [[
(() => {
  const element = (id) => document.getElementById(id);
  const trace = JSON.parse(element("steps").textContent);
  const position = element("position");
  const last = trace.steps.length - 1;

  // Shows a list of symbols, and marks the one at the index `current`, if that is given.
  function showSymbols(id, symbols, current) {
    const chips = symbols.map((name, index) => {
      const chip = document.createElement("code");
      chip.textContent = name;
      chip.classList.toggle("current", index === current);
      return chip;
    });
    element(id).replaceChildren(...chips);
  }

  function showStep(wanted) {
    const index = Math.max(0, Math.min(last, wanted));
    const [action, stack, tokensRead] = trace.steps[index];
    const top = trace.top_is_last ? stack.length - 1 : 0;
    position.value = index;
    element("count").textContent = `${index + 1} of ${last + 1}`;
    element("action").textContent = action;
    element("back").disabled = index === 0;
    element("next").disabled = index === last;
    showSymbols("stack", stack, top);
    showSymbols("read", trace.tokens.slice(0, tokensRead));
    showSymbols("remaining", trace.tokens.slice(tokensRead), 0);
  }

  position.max = last;
  position.oninput = () => showStep(position.valueAsNumber);
  element("back").onclick = () => showStep(position.valueAsNumber - 1);
  element("next").onclick = () => showStep(position.valueAsNumber + 1);
  showStep(0);
})();
]]

--- What the script reads. The tokens are listed once, and a step is its action, its stack, and the
--- number of tokens that have been read.
---@param trace ll1.cli.Trace with at least one step
---@param method string?
---@return table
local function script_data(trace, method)
  local tokens = trace[1].input
  local data = { tokens = tokens, top_is_last = method == "lr", steps = {} }
  for index, step in ipairs(trace) do
    data.steps[index] = { steps.action(trace, step), step.stack, #tokens - #step.input }
  end
  return data
end

---@param subject ll1.cli.Subject
---@param input_text string
---@param name string
---@return string
local function stepper_markup(subject, input_text, name)
  local method = subject.options.method
  local finished, result =
    pcall(steps.record, subject, input_text, { name = name, method = method })
  if not finished then
    return html.hint(tostring(result))
  elseif #result == 0 then
    return html.hint "The parse fails before its first step."
  end
  return html.fill(STEPPER, { data = html.data(script_data(result, method)), script = SCRIPT })
end

---@param subject ll1.cli.Subject one that builds
---@param input_text string
---@param name string
---@param token_count integer
---@return ll1.cli.Section
function stepper.section(subject, input_text, name, token_count)
  if token_count > MOST_TOKENS then
    local hint = ("A trace is shown for inputs of up to %d tokens."):format(MOST_TOKENS)
    return { title = "Trace", body = html.hint(hint) }
  end
  return { title = "Trace", body = stepper_markup(subject, input_text, name) }
end

return stepper
