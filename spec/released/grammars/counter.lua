-- Its value is the number of parses that have shared this `ctx.state`.
local function count(ctx)
  if ctx.state == nil then
    return "stateless"
  end
  ctx.state.count = (ctx.state.count or 0) + 1
  return ctx.state.count
end

return { rules = { s = { "'x'", count, ctx = true } } }
