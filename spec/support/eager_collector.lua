-- A busted helper: the collector never pauses, and takes its largest steps as often as it can.
collectgarbage("incremental", 1, 1000, 1)
