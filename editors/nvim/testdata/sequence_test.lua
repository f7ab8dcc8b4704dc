-- The main job on the paper's running example: hover, insert, go stale, update, save.
local t = require("harness")

t.open("running.ei", { "gauss = exp(-x^2)", "area = int(gauss)", "f = exp(x*area) - area - 3" })
t.client()
local buffer = vim.api.nvim_get_current_buf()

local hover = t.hover(3)
for _, part in ipairs({ "f1 = exp(-x^2)", "f2 = int(f1)", "f3 = exp(x*f2)", "f3 - f2 - 3" }) do
  t.contains(hover, part)
end
t.contains(hover:lower(), "rank 3")

t.act("^Insert semi%-Fourier sequence")
t.await("block", function()
  return t.text():find("sequence f {", 1, true)
end)
local rows = {}
for index, g in t.text():gmatch("\n  g(%d+) = ([^\n]*)") do
  rows[tonumber(index)] = g
end
t.equal({ #rows, rows[1], rows[16], rows[17] }, { 17, "f3 - f2 - 3", "10321920*x", "10321920" })

vim.cmd("3substitute/- 3/- 4/")
local stale
t.await("error in the block", function()
  stale = vim.diagnostic.get(buffer, { severity = vim.diagnostic.severity.ERROR })[1]
  return stale
end)
t.equal(vim.fn.getline(stale.lnum + 1), "  g1 = f3 - f2 - 3")

vim.api.nvim_win_set_cursor(0, { stale.lnum + 1, stale.col })
t.act("^Recompute")
t.await("sound block", function()
  return t.text():find("g1 = f3 - f2 - 4", 1, true) and #vim.diagnostic.get(buffer) == 0
end)

vim.cmd("write")
t.succeeds({ "eisf-lsp", "check", "--strict", "running.ei" })
t.succeeds({ "eisf-fmt", "--check", "running.ei" })
