rockspec_format = "3.0"
package = "ll1-cli"
version = "0.2.0-1"
source = { url = "ll1-0.2.0.tar.gz" }
description = { summary = "The ll1 command, a workbench for grammars", license = "MIT" }
dependencies = { "lua >= 5.1, < 5.6", "ll1 == 0.2.0", "argparse >= 0.7" }
test = { type = "command", command = "make test" }
build = {
  -- The type "builtin" would also copy all of lua/, which belongs to the ll1 rock.
  type = "none",
  install = {
    bin = { ll1 = "cli/bin/ll1" },
    lua = {
      ["ll1.cli.arguments"] = "cli/ll1/cli/arguments.lua",
      ["ll1.cli.commands.check"] = "cli/ll1/cli/commands/check.lua",
      ["ll1.cli.commands.emit"] = "cli/ll1/cli/commands/emit.lua",
      ["ll1.cli.commands.import"] = "cli/ll1/cli/commands/import.lua",
      ["ll1.cli.commands.parse"] = "cli/ll1/cli/commands/parse.lua",
      ["ll1.cli.commands.repl"] = "cli/ll1/cli/commands/repl.lua",
      ["ll1.cli.commands.report"] = "cli/ll1/cli/commands/report.lua",
      ["ll1.cli.commands.sample"] = "cli/ll1/cli/commands/sample.lua",
      ["ll1.cli.commands.sets"] = "cli/ll1/cli/commands/sets.lua",
      ["ll1.cli.commands.table"] = "cli/ll1/cli/commands/table.lua",
      ["ll1.cli.commands.tokens"] = "cli/ll1/cli/commands/tokens.lua",
      ["ll1.cli.commands.trace"] = "cli/ll1/cli/commands/trace.lua",
      ["ll1.cli.commands.transform"] = "cli/ll1/cli/commands/transform.lua",
      ["ll1.cli.failure"] = "cli/ll1/cli/failure.lua",
      ["ll1.cli.files"] = "cli/ll1/cli/files.lua",
      ["ll1.cli.format.definition"] = "cli/ll1/cli/format/definition.lua",
      ["ll1.cli.format.dot"] = "cli/ll1/cli/format/dot.lua",
      ["ll1.cli.format.json"] = "cli/ll1/cli/format/json.lua",
      ["ll1.cli.format.lua"] = "cli/ll1/cli/format/lua.lua",
      ["ll1.cli.format.notation"] = "cli/ll1/cli/format/notation.lua",
      ["ll1.cli.format.result"] = "cli/ll1/cli/format/result.lua",
      ["ll1.cli.format.serialize"] = "cli/ll1/cli/format/serialize.lua",
      ["ll1.cli.format.text"] = "cli/ll1/cli/format/text.lua",
      ["ll1.cli.format.values"] = "cli/ll1/cli/format/values.lua",
      ["ll1.cli.format.walk"] = "cli/ll1/cli/format/walk.lua",
      ["ll1.cli.grammar.derivation"] = "cli/ll1/cli/grammar/derivation.lua",
      ["ll1.cli.grammar.lua_file"] = "cli/ll1/cli/grammar/lua_file.lua",
      ["ll1.cli.grammar.problems"] = "cli/ll1/cli/grammar/problems.lua",
      ["ll1.cli.grammar.steps"] = "cli/ll1/cli/grammar/steps.lua",
      ["ll1.cli.grammar.subject"] = "cli/ll1/cli/grammar/subject.lua",
      ["ll1.cli.grammar.verdict"] = "cli/ll1/cli/grammar/verdict.lua",
      ["ll1.cli.init"] = "cli/ll1/cli/init.lua",
      ["ll1.cli.report.figures"] = "cli/ll1/cli/report/figures.lua",
      ["ll1.cli.report.html"] = "cli/ll1/cli/report/html.lua",
      ["ll1.cli.report.links"] = "cli/ll1/cli/report/links.lua",
      ["ll1.cli.report.ll_table"] = "cli/ll1/cli/report/ll_table.lua",
      ["ll1.cli.report.page"] = "cli/ll1/cli/report/page.lua",
      ["ll1.cli.report.parse_tree"] = "cli/ll1/cli/report/parse_tree.lua",
      ["ll1.cli.report.railroad"] = "cli/ll1/cli/report/railroad.lua",
      ["ll1.cli.report.rules"] = "cli/ll1/cli/report/rules.lua",
      ["ll1.cli.report.sets"] = "cli/ll1/cli/report/sets.lua",
      ["ll1.cli.report.stepper"] = "cli/ll1/cli/report/stepper.lua",
      ["ll1.cli.report.style"] = "cli/ll1/cli/report/style.lua",
      ["ll1.cli.terminal"] = "cli/ll1/cli/terminal.lua",
    },
  },
}
