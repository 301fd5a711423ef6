-- A busted helper: the collector never pauses between cycles, and works at its highest speed.
collectgarbage("incremental", 1, 1000)
