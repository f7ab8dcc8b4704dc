-- A claim in a variable of its own: colours, the counterexample, rename, and the proof once it is mended.
local t = require("harness")

local claim = "assert t > 0 and t < 4 => if(t < 1, |t|, sin(t)) > 0 or t == 0x1p2 for t in (0, inf)"
t.open("claims.ei", { "t = 5", claim })

for _, case in ipairs({
  { "and", "eiKeyword" },
  { "=>", "eiOperator" },
  { "if", "eiKeyword" },
  { "|", "eiOperator" },
  { "sin", "eiFunction" },
  { "or t", "eiKeyword" },
  { "x1p2", "eiNumber" },
  { "for", "eiKeyword" },
  { "in (", "eiKeyword" },
}) do
  local column = claim:find(case[1], 1, true)
  t.equal({ case[1], vim.fn.synIDattr(vim.fn.synID(2, column, true), "name") }, case)
end

t.client()
local function refuted(name)
  t.await("counterexample in " .. name, function()
    local found = vim.diagnostic.get(0)
    return #found == 1 and found[1].code == "assert-false" and found[1].message:find("at " .. name .. " ", 1, true)
  end)
end
refuted("t")

vim.api.nvim_win_set_cursor(0, { 2, #"assert " })
vim.lsp.buf.rename("s")
refuted("s")
t.equal(t.text(), "t = 5\nassert s > 0 and s < 4 => if(s < 1, |s|, sin(s)) > 0 or s == 0x1p2 for s in (0, inf)")

vim.cmd("2substitute/< 4/< 3/")
t.await("proof", function()
  return #vim.diagnostic.get(0) == 0
end)
vim.cmd("write")
t.succeeds({ "eisf-lsp", "check", "--strict", "claims.ei" })
