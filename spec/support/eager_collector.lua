-- A busted helper for `make stress`. It makes the collector as aggressive as the mode that
-- LL1_COLLECTOR names can be, so that a value which the core fails to anchor is soon freed.
if os.getenv "LL1_COLLECTOR" == "generational" then
  local minor_growth_percent = 1
  local major_growth_percent = 100
  collectgarbage("generational", minor_growth_percent, major_growth_percent)
else
  local pause_percent = 1
  local step_multiplier = 1000
  collectgarbage("incremental", pause_percent, step_multiplier)
end
