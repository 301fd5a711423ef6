rockspec_format = "3.0"
package = "ll1-cli"
version = "0.1.0-1"
source = { url = "ll1-0.1.0.tar.gz" }
description = { summary = "The ll1 command, a workbench for grammars", license = "MIT" }
dependencies = { "lua >= 5.4, < 5.5", "ll1 == 0.1.0", "argparse >= 0.7" }
test = { type = "command", command = "make test" }
build = {
  type = "builtin",
  modules = {
    ["ll1.cli.analysis"] = "lua/ll1/cli/analysis.lua",
    ["ll1.cli.arguments"] = "lua/ll1/cli/arguments.lua",
    ["ll1.cli.failure"] = "lua/ll1/cli/failure.lua",
    ["ll1.cli.files"] = "lua/ll1/cli/files.lua",
    ["ll1.cli.init"] = "lua/ll1/cli/init.lua",
    ["ll1.cli.notation"] = "lua/ll1/cli/notation.lua",
    ["ll1.cli.parsing"] = "lua/ll1/cli/parsing.lua",
    ["ll1.cli.repl"] = "lua/ll1/cli/repl.lua",
    ["ll1.cli.report.assets"] = "lua/ll1/cli/report/assets.lua",
    ["ll1.cli.report.grammar"] = "lua/ll1/cli/report/grammar.lua",
    ["ll1.cli.report.html"] = "lua/ll1/cli/report/html.lua",
    ["ll1.cli.report.init"] = "lua/ll1/cli/report/init.lua",
    ["ll1.cli.report.input"] = "lua/ll1/cli/report/input.lua",
    ["ll1.cli.report.railroad"] = "lua/ll1/cli/report/railroad.lua",
    ["ll1.cli.serialize"] = "lua/ll1/cli/serialize.lua",
    ["ll1.cli.steps"] = "lua/ll1/cli/steps.lua",
    ["ll1.cli.subject"] = "lua/ll1/cli/subject.lua",
    ["ll1.cli.terminal"] = "lua/ll1/cli/terminal.lua",
    ["ll1.cli.tree"] = "lua/ll1/cli/tree.lua",
    ["ll1.cli.verdict"] = "lua/ll1/cli/verdict.lua",
  },
  install = { bin = { ll1 = "lua/bin/ll1" } },
}
