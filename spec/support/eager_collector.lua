-- A busted helper that makes the collector as aggressive as the mode in LL1_COLLECTOR can be.
if os.getenv "LL1_COLLECTOR" == "generational" then
  collectgarbage("generational", 1, 100)
else
  collectgarbage("incremental", 1, 1000)
end
